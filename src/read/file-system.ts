import { limits } from "./limits";
import { Unreadable } from "./unreadable";

/** `outside` is a path that the host's sandbox hides, whether or not anything is there. */
export type PathKind = "file" | "directory" | "missing" | "outside";

export interface DirectoryEntry {
  readonly name: string;
  readonly isDirectory: boolean;
}

/** Gives the folder where a package of some name is, or would be, installed. */
export type PackageLocator = (name: string) => string | undefined;

/** The engine's only view of the disk. Paths are absolute and use forward slashes. */
export interface FileSystem {
  kindOf(path: string): PathKind;
  /** The decoded text of a file. Throws `Unreadable` where it cannot be opened or passes the size limit. */
  readText(path: string): string;
  list(directory: string): DirectoryEntry[];
  realPath(path: string): string;
  /** True where the host allows few more reads, which should then go to types that are really needed. */
  isScarce?(): boolean;
  /** True where the host limits the number of reads at all. */
  readonly isRationed?: boolean;
  /** Where a package manager stands in for `node_modules`: the folder of each package that `directory` may import. */
  packagesOf?(directory: string): PackageLocator | undefined;
}

export function checkFileSize(bytes: number): void {
  if (bytes > limits.fileBytes)
    throw new Unreadable(`A file is larger than ${limits.fileBytes / 2 ** 20} MiB`, "too-large");
}

/** Decodes as `tsc` does: UTF-16 by its byte-order mark, otherwise UTF-8. */
export function decodeText(bytes: Uint8Array, decodeUtf8: (bytes: Uint8Array) => string): string {
  const littleEndian = bytes[0] === 0xff && bytes[1] === 0xfe;
  if (!littleEndian && !(bytes[0] === 0xfe && bytes[1] === 0xff)) {
    const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return decodeUtf8(hasMark ? bytes.subarray(3) : bytes);
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const characters: string[] = [];
  for (let at = 2; at + 1 < bytes.length; at += 2) {
    characters.push(String.fromCharCode(view.getUint16(at, littleEndian)));
  }
  return characters.join("");
}
