import type { FileSystem } from "../src/read/file-system";
import { Unreadable } from "../src/read/unreadable";

/** A disk that has these texts, by absolute path, and the folders above them. */
export function memoryDisk(files: ReadonlyMap<string, string>): FileSystem {
  function pathsUnder(directory: string): string[] {
    const prefix = directory.endsWith("/") ? directory : `${directory}/`;
    return [...files.keys()]
      .filter((path) => path.startsWith(prefix))
      .map((path) => path.slice(prefix.length));
  }
  return {
    kindOf(path) {
      if (files.has(path)) return "file";
      return pathsUnder(path).length > 0 ? "directory" : "missing";
    },
    readText(path) {
      const text = files.get(path);
      if (text === undefined) throw new Unreadable(`there is no file ${path}`);
      return text;
    },
    list(directory) {
      const entries = new Map(
        pathsUnder(directory).map((path) => [path.replace(/\/.*/, ""), path.includes("/")]),
      );
      return [...entries].map(([name, isDirectory]) => ({ name, isDirectory }));
    },
    realPath: (path) => path,
  };
}
