import { createHash } from "node:crypto";
import { readdirSync, readFileSync, readlinkSync, statSync } from "node:fs";
import { join } from "pathe";

/** An edit within this long of the last may leave the same times behind. FAT counts in two seconds. */
const CLOCK_TICK_MS = 2000;

interface Stamp {
  readonly times: string;
  /** Known for a folder, and for a file whose times cannot be trusted yet. */
  readonly content?: string;
  readonly isRecent: boolean;
}

/** With the target of each link, since pnpm upgrades a package by linking it anew. */
function entriesOf(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).map((entry) =>
    entry.isSymbolicLink() ? `${entry.name}\0${readlinkSync(join(folder, entry.name))}` : entry.name,
  );
}

function contentOf(path: string, isFolder: boolean): string {
  const content = isFolder ? entriesOf(path).join("/") : readFileSync(path);
  return createHash("sha1").update(content).digest("base64");
}

function stampOf(path: string, earlier?: Stamp): Stamp {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return { times: "missing", isRecent: false };
    const times = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    if (times === earlier?.times && !earlier.isRecent) return earlier;
    const isRecent = Date.now() - stats.ctimeMs < CLOCK_TICK_MS;
    const wantsContent = isRecent || stats.isDirectory() || earlier?.content !== undefined;
    return { times, isRecent, content: wantsContent ? contentOf(path, stats.isDirectory()) : undefined };
  } catch {
    return { times: "unreadable", isRecent: false };
  }
}

/** Tells which files and folders have changed, by asking the disk. A watcher would keep the host from exiting. */
export class Stamps {
  private readonly known = new Map<string, Stamp>();

  watch(path: string): void {
    if (!this.known.has(path)) this.known.set(path, stampOf(path));
  }

  /** For a file that was read at `since`: one that has been edited after that counts as changed. */
  watchSince(path: string, since: number): void {
    if (this.known.has(path)) return;
    const stamp = stampOf(path);
    const isNewer = stamp.isRecent && (statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? 0) > since;
    this.known.set(path, isNewer ? { times: "edited", isRecent: false } : stamp);
  }

  /** What has changed since the last call. */
  changes(): string[] {
    const changed: string[] = [];
    for (const [path, earlier] of this.known) {
      const stamp = stampOf(path, earlier);
      const isSame =
        earlier.content === undefined ? stamp.times === earlier.times : stamp.content === earlier.content;
      if (!isSame) changed.push(path);
      this.known.set(path, stamp);
    }
    return changed;
  }
}
