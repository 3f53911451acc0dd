import { join, relative, resolve } from "pathe";
import { attempt, Unreadable } from "../../read/unreadable";
import { nodeDisk } from "../node-disk";
import { SOURCE_FILE } from "../source-files";
import { UsageError } from "./terminal";

export const shown = (path: string): string => relative(process.cwd(), path) || ".";

export function kindOf(given: string): "file" | "directory" {
  const kind = nodeDisk.kindOf(resolve(given));
  if (kind !== "file" && kind !== "directory") throw new UsageError(`There is no file or folder "${given}".`);
  if (kind === "file" && !SOURCE_FILE.test(given))
    throw new UsageError(`"${given}" is not a JavaScript or TypeScript file.`);
  return kind;
}

function readable<T>(path: string, read: () => T): T {
  const result = attempt(read);
  if (result instanceof Unreadable) throw new UsageError(`Cannot read "${shown(path)}": ${result.reason}.`);
  return result;
}

export const readSource = (path: string): string => readable(path, () => nodeDisk.readText(path));

/** The source files at or under these paths, apart from installed packages and hidden folders. */
export function sourceFilesIn(paths: readonly string[]): string[] {
  const files = new Set<string>();
  const folders = new Set<string>();
  for (const given of paths) (kindOf(given) === "file" ? files : folders).add(resolve(given));
  for (const folder of folders) {
    for (const { name, isDirectory } of readable(folder, () => nodeDisk.list(folder))) {
      const path = join(folder, name);
      if (isDirectory && name !== "node_modules" && !name.startsWith(".")) folders.add(path);
      else if (SOURCE_FILE.test(name) && nodeDisk.kindOf(path) === "file") files.add(path);
    }
  }
  return [...files].sort();
}
