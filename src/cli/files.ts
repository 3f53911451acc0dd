import {
  accessSync,
  chmodSync,
  constants,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join, relative, resolve } from "pathe";
import { attempt, Unreadable } from "../read/unreadable";
import { nodeDisk } from "../node/disk";
import { COMPONENT_FILE, SOURCE_FILE } from "../node/source-files";
import { UsageError } from "./terminal";

/** Why a file was left as it is, and what to do. */
export class Unwritable extends Error {}

export const shown = (path: string): string => relative(process.cwd(), path) || ".";

const holdsCode = (path: string): boolean => SOURCE_FILE.test(path) || COMPONENT_FILE.test(path);

export function kindOf(given: string): "file" | "directory" {
  const kind = nodeDisk.kindOf(resolve(given));
  if (kind !== "file" && kind !== "directory") throw new UsageError(`There is no file or folder "${given}".`);
  if (kind === "file" && !holdsCode(given))
    throw new UsageError(`"${given}" is not a JavaScript or TypeScript file, or a Vue or Svelte component.`);
  return kind;
}

function readable<T>(path: string, read: () => T): T {
  const result = attempt(read);
  if (result instanceof Unreadable) throw new UsageError(`Cannot read "${shown(path)}": ${result.reason}.`);
  return result;
}

export const readSource = (path: string): string => readable(path, () => nodeDisk.readText(path));

/** The bytes of `text` in the encoding that `original` has, with its byte-order mark. */
function encodeLike(original: Buffer, text: string): Buffer {
  const mark = original.subarray(0, 3).toString("hex");
  if (mark.startsWith("fffe")) return Buffer.from(`\uFEFF${text}`, "utf16le");
  if (mark.startsWith("feff")) return Buffer.from(`\uFEFF${text}`, "utf16le").swap16();
  return Buffer.from(mark === "efbbbf" ? `\uFEFF${text}` : text);
}

/** Writes the file whole or not at all, and only if it still holds `before`. */
export function replaceSource(given: string, before: string, after: string): void {
  const path = realpathSync(given);
  const original = readFileSync(path);
  if (!encodeLike(original, before).equals(original))
    throw new Unwritable(
      "it is not in UTF-8 or UTF-16, or has just been edited. Save it as UTF-8, and try again",
    );
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    accessSync(path, constants.W_OK);
    writeFileSync(temporary, encodeLike(original, after));
    chmodSync(temporary, statSync(path).mode);
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw new Unwritable(
      `writing it failed (${(error as NodeJS.ErrnoException).code}). Check its permissions, and try again`,
    );
  }
}

/** The source files at or under these paths, apart from installed packages and hidden folders. */
export function sourceFilesIn(paths: readonly string[]): string[] {
  const files = new Set<string>();
  const folders = new Set<string>();
  for (const given of paths) (kindOf(given) === "file" ? files : folders).add(resolve(given));
  for (const folder of folders) {
    for (const { name, isDirectory } of readable(folder, () => nodeDisk.list(folder))) {
      const path = join(folder, name);
      if (isDirectory && name !== "node_modules" && !name.startsWith(".")) folders.add(path);
      else if (holdsCode(name) && nodeDisk.kindOf(path) === "file") files.add(path);
    }
  }
  return [...files].sort();
}
