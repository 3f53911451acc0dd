import { existsSync } from "node:fs";
import { dirname, join } from "pathe";
import type { FileSystem } from "../read/file-system";
import { ancestors, isInstalled } from "../read/modules/files";
import { orUndefined } from "../read/unreadable";
import type { Compiler, Program, Update } from "./api";
import { Stamps } from "./stamps";

export const isLibrary = (path: string): boolean =>
  /^bundled:|\/(?:typescript[^/]*|@typescript\/[^/]+)\/lib\/lib\.(?:[\w.]+\.)?d\.ts$/.test(path);

/** A script, or a module that adds to the globals or to another module. */
function reachesEverywhere(text: string): boolean {
  return (
    /\bdeclare\s+(?:global\b|module\s*["'])|\bexport\s+as\s+namespace\b/.test(text) ||
    !/^\s*(?:import|export)\b/m.test(text)
  );
}

export interface Request {
  readonly path: string;
  readonly text: string;
  /** The tsconfig lists the file. */
  readonly isListed: boolean;
  /** The files that the settings were read from. */
  readonly configs: readonly string[];
}

/** The program of one tsconfig, kept as current as the disk and the host's text. */
export class Project {
  private readonly stamps = new Stamps();
  private readonly sources = new Set<string>();
  private readonly configs = new Set<string>();
  private readonly global = new Map<string, boolean>();
  private last: (Pick<Update, "overlay" | "stranger"> & { readonly program: Program }) | undefined;

  constructor(
    private readonly compiler: Compiler,
    private readonly directory: string,
    private readonly disk: FileSystem,
    /** False where nothing changes the disk meanwhile. */
    private readonly follows: boolean,
  ) {}

  programFor({ path, text, isListed, configs }: Request): Program {
    const { last } = this;
    const changes = this.stamps.changes();
    for (const config of configs) this.watchConfig(config);
    const overlay = orUndefined(() => this.disk.readText(path)) === text ? undefined : { path, text };
    const isSameText = overlay?.path === last?.overlay?.path && overlay?.text === last?.overlay?.text;
    const overlaid = isSameText
      ? []
      : [overlay?.path, last?.overlay?.path].filter((file) => file !== undefined);
    const changed = [...changes.filter((file) => this.sources.has(file)), ...overlaid];
    const update = { changed, reload: this.reloadFor(changes, overlaid), overlay };
    const isKnown =
      last?.stranger === undefined ? last?.program.sourceFile(path) !== undefined : last.stranger === path;
    if (last && isKnown && changed.length === 0 && !update.reload) return last.program;
    const isExpected = isListed && existsSync(path);
    const program = this.load({ ...update, stranger: isExpected ? undefined : path });
    return program.sourceFile(path) || !isExpected
      ? program
      : this.load({ changed: [], overlay, stranger: path });
  }

  /** The project's files whose declarations count without being imported. */
  globalFiles({ fileNames }: Program): string[] {
    return fileNames.filter((path) => {
      if (isInstalled(path) || isLibrary(path) || path.endsWith(".json")) return false;
      if (!this.global.has(path))
        this.global.set(path, reachesEverywhere(orUndefined(() => this.disk.readText(path)) ?? ""));
      return this.global.get(path);
    });
  }

  /** Paths where an import may come to lead. */
  expect(paths: Iterable<string>): void {
    for (const path of paths) this.stamps.watch(path);
  }

  close(): void {
    this.compiler.close();
  }

  private reloadFor(changes: readonly string[], overlaid: readonly string[]): Update["reload"] {
    if (changes.some((path) => this.configs.has(path))) return "settings";
    const cameOrWent = changes.some((path) => !this.sources.has(path) || !existsSync(path));
    return cameOrWent || overlaid.some((path) => !existsSync(path)) ? "files" : undefined;
  }

  private load(update: Update): Program {
    const started = Date.now();
    for (const path of update.changed) this.global.delete(path);
    const program = this.compiler.update(update);
    this.last = { program, overlay: update.overlay, stranger: update.stranger };
    if (this.follows) for (const path of program.fileNames) this.watchSource(path, started);
    return program;
  }

  private watchSource(path: string, since: number): void {
    if (this.sources.has(path) || isLibrary(path)) return;
    this.sources.add(path);
    this.stamps.watchSince(path, since);
    if (isInstalled(path)) return;
    // A new file shows in its folder, or a new folder in the one above.
    const folders = ancestors(dirname(path)).filter(
      (folder, at) => at === 0 || `${folder}/`.startsWith(`${this.directory}/`),
    );
    for (const folder of folders.filter((name) => !this.stamps.has(name))) {
      this.stamps.watch(folder);
      this.watchConfig(join(folder, "package.json"));
    }
  }

  private watchConfig(path: string): void {
    if (!this.follows) return;
    this.configs.add(path);
    this.stamps.watch(path);
  }
}
