import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, normalize, resolve } from "pathe";
import { shown } from "../files";
import { UsageError } from "../terminal";

/** Lists the files that the last build wrote. No other file is ever replaced or removed. */
export const MANIFEST = ".enum-forward-build.json";

export interface OutputFile {
  readonly content: Buffer;
  readonly mode?: number;
}

/** Follows links, also for a path whose end does not exist yet. */
export function realPathOf(path: string): string {
  if (existsSync(path) || dirname(path) === path) return normalize(realpathSync.native(path));
  return join(realPathOf(dirname(path)), basename(path));
}

export const isWithin = (path: string, folder: string): boolean =>
  path === folder || path.startsWith(folder.endsWith("/") ? folder : `${folder}/`);

const entryAt = (path: string): ReturnType<typeof lstatSync> =>
  existsSync(`${dirname(path)}/`) ? lstatSync(path, { throwIfNoEntry: false }) : undefined;

/** A reader sees the old file or the new one. An equal file is left alone, so that no watcher wakes. */
function writeWhole(path: string, { content, mode }: OutputFile): boolean {
  const entry = entryAt(path);
  const isCurrent =
    entry?.isFile() && (mode ?? entry.mode) === entry.mode && content.equals(readFileSync(path));
  if (isCurrent) return false;
  const temporary = join(dirname(path), `.enum-forward-${process.pid}.tmp`);
  mkdirSync(dirname(path), { recursive: true });
  try {
    writeFileSync(temporary, content);
    if (mode !== undefined) chmodSync(temporary, mode);
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
  return true;
}

/** The folder that a build writes. */
export class Output {
  readonly root: string;

  constructor(given: string, sources: string) {
    this.root = realPathOf(resolve(given));
    if (isWithin(this.root, sources) || isWithin(sources, this.root))
      throw new UsageError(
        `"${given}" overlaps the sources in "${shown(sources)}". Give \`--out-dir\` a folder beside them.`,
      );
    if (entryAt(this.root)?.isDirectory() === false)
      throw new UsageError(`"${given}" is not a folder. Give \`--out-dir\` another name.`);
  }

  /** Makes the folder hold these files, and none of an earlier build's. Gives the number of changes. */
  update(files: ReadonlyMap<string, OutputFile>): number {
    const earlier = this.listed();
    const stale = [...earlier].filter((name) => !files.has(name));
    for (const name of [...files.keys(), ...stale]) this.refuseEscape(name);
    for (const name of files.keys()) this.refuseForeign(name, earlier);
    // Listed first, so that a build which is cut off leaves no file unaccounted for.
    this.list([...stale, ...files.keys()]);
    for (const name of stale) this.remove(join(this.root, name));
    const written = [...files].filter(([name, file]) => writeWhole(join(this.root, name), file));
    this.list([...files.keys()]);
    return stale.length + written.length;
  }

  private listed(): Set<string> {
    const path = join(this.root, MANIFEST);
    if (!existsSync(path)) return new Set();
    try {
      const names = JSON.parse(readFileSync(path, "utf8")) as unknown;
      if (Array.isArray(names) && names.every((name) => typeof name === "string")) return new Set(names);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
    throw new UsageError(`"${shown(path)}" is damaged. Remove "${shown(this.root)}", and build again.`);
  }

  private list(names: string[]): void {
    const content = Buffer.from(`${JSON.stringify(names.sort(), null, 2)}\n`);
    writeWhole(join(this.root, MANIFEST), { content });
  }

  private refuseEscape(name: string): void {
    const path = join(this.root, name);
    if (!isWithin(realPathOf(dirname(path)), this.root))
      throw new UsageError(
        `"${shown(path)}" leads out of the output folder. Remove "${shown(this.root)}", and build again.`,
      );
  }

  /** A file can be in the way of a folder too, and the reverse. To find that while writing would leave half a build. */
  private refuseForeign(name: string, earlier: ReadonlySet<string>): void {
    for (let part = name; part !== "."; part = dirname(part)) {
      const path = join(this.root, part);
      const entry = entryAt(path);
      const isInTheWay = entry !== undefined && (part === name || !entry.isDirectory());
      if (isInTheWay && !this.isOwn(part, earlier))
        throw new UsageError(
          `"${shown(path)}" was not written by \`enum-forward build\`, which would replace it. Move it away, or give \`--out-dir\` a new folder.`,
        );
    }
  }

  /** A file of the earlier build, or a folder that goes when those do. */
  private isOwn(name: string, earlier: ReadonlySet<string>): boolean {
    const path = join(this.root, name);
    if (!entryAt(path)?.isDirectory()) return earlier.has(name);
    const inner = readdirSync(path);
    return inner.length > 0 && inner.every((each) => this.isOwn(join(name, each), earlier));
  }

  private remove(path: string): void {
    if (entryAt(path)?.isDirectory() !== false) return;
    rmSync(path);
    for (let up = dirname(path); up !== this.root && readdirSync(up).length === 0; up = dirname(up))
      rmdirSync(up);
  }
}
