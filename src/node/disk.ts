import { readdirSync, readFileSync, realpathSync, statSync, type Stats } from "node:fs";
import Module from "node:module";
import { normalize, resolve } from "pathe";
import { checkFileSize, decodeText, type FileSystem, type PackageLocator } from "../read/file-system";
import { Unreadable } from "../read/unreadable";

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    // A file in place of a folder, a loop of links, or a folder that may not be entered.
    return undefined;
  }
}

function guarded<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new Unreadable(`a file cannot be opened (${(error as NodeJS.ErrnoException).code})`);
  }
}

/** What Yarn adds to `node:module` in a Plug'n'Play project. It also teaches `node:fs` to read its archives. */
interface PlugAndPlay {
  findPnpApi?(path: string): {
    resolveToUnqualified(name: string, issuer: string, options: { considerBuiltins: boolean }): string | null;
  } | null;
}

function packagesOf(directory: string): PackageLocator | undefined {
  const issuer = `${directory}/`;
  const yarn = (Module as PlugAndPlay).findPnpApi?.(issuer);
  if (!yarn) return undefined;
  return (name) => {
    try {
      const folder = yarn.resolveToUnqualified(name, issuer, { considerBuiltins: false });
      return folder === null ? undefined : resolve(folder);
    } catch {
      // Yarn throws for a package that is not among the dependencies.
      return undefined;
    }
  };
}

export const nodeDisk: FileSystem = {
  kindOf(path) {
    const stats = statOf(path);
    return stats?.isFile() ? "file" : stats?.isDirectory() ? "directory" : "missing";
  },
  readText(path) {
    checkFileSize(statOf(path)?.size ?? 0);
    return decodeText(
      guarded(() => readFileSync(path)),
      (bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(),
    );
  },
  list: (directory) =>
    guarded(() => readdirSync(directory, { withFileTypes: true })).map((entry) => ({
      name: entry.name,
      isDirectory: entry.isDirectory(),
    })),
  realPath: (path) => normalize(guarded(() => realpathSync(path))),
  packagesOf,
};
