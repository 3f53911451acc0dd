import { normalize } from "pathe";
import type { Expansion } from "../../node/expand";
import { ExpansionError } from "../../node/report";
import { Arrivals } from "./arrivals";

/** The part of Vite's dev server that is used. */
export interface ViteServer {
  readonly config: { readonly root: string; readonly server: { readonly watch?: unknown } };
  readonly watcher: {
    on(event: "add" | "change", listener: (path: string) => void): unknown;
    emit(event: "change", path: string): unknown;
  };
  readonly ws: { send(payload: { type: "full-reload" }): void };
}

interface Waiting {
  readonly paths: ReadonlySet<string>;
  readonly hasFailed: boolean;
}

/**
 * Follows what Vite's dev server cannot. It takes a watched file for an import, which has to exist, and it
 * forgets the watched files of a transform that throws.
 */
export class ViteWatcher {
  private server: ViteServer | undefined;
  private readonly waiting = new Map<string, Waiting>();
  private readonly arrivals = new Arrivals((path) => this.wake(path));

  attach(server: ViteServer): void {
    this.server = server;
    server.watcher.on("add", (path) => this.wake(normalize(path)));
    server.watcher.on("change", (path) => this.wake(normalize(path)));
  }

  /** Notes what could change the outcome for `file`. False in a build, where there is no server. */
  follow(file: string, outcome: Expansion | ExpansionError): boolean {
    if (!this.server) return false;
    const { root, server } = this.server.config;
    const hasFailed = outcome instanceof ExpansionError;
    const { dependencies, missing = [] } = outcome;
    this.waiting.set(file, {
      paths: new Set(hasFailed ? [...dependencies, ...missing] : missing),
      hasFailed,
    });
    if (server.watch === null) return true;
    // Vite's own watcher sees new files only under its root, and not in `node_modules`.
    const unseen = missing.filter((path) => !path.startsWith(`${root}/`) || path.includes("/node_modules/"));
    for (const path of unseen) this.arrivals.expect(path);
    return true;
  }

  close(): void {
    this.arrivals.close();
  }

  private wake(path: string): void {
    for (const [file, { paths, hasFailed }] of [...this.waiting]) {
      if (!paths.has(path) || !this.waiting.delete(file)) continue;
      this.server?.watcher.emit("change", file);
      // A module that never loaded takes no hot update.
      if (hasFailed) this.server?.ws.send({ type: "full-reload" });
    }
  }
}
