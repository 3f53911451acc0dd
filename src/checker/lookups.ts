import { lstatSync, readlinkSync } from "node:fs";
import { dirname } from "pathe";
import type { Stamps } from "./stamps";

function stateOf(path: string): string {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats) return "missing";
    return stats.isSymbolicLink() ? `link to ${readlinkSync(path)}` : "present";
  } catch {
    return "missing";
  }
}

/** The paths that the compiler has tried for an import. Only their folders are watched, since those are far fewer. */
export class Lookups {
  private readonly byFolder = new Map<string, Map<string, string>>();

  constructor(private readonly stamps: Stamps) {}

  note(path: string): void {
    const folder = dirname(path);
    const states = this.byFolder.get(folder) ?? new Map<string, string>();
    if (states.has(path)) return;
    this.byFolder.set(folder, states);
    this.stamps.watch(folder);
    states.set(path, stateOf(path));
  }

  /** The paths in these folders that have come, gone, or been linked elsewhere since the last call. */
  changesIn(folders: readonly string[]): string[] {
    const changed: string[] = [];
    for (const states of folders.flatMap((folder) => this.byFolder.get(folder) ?? [])) {
      for (const [path, earlier] of states) {
        const state = stateOf(path);
        if (state !== earlier) changed.push(path);
        states.set(path, state);
      }
    }
    return changed;
  }
}
