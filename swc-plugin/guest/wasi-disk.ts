import { basename, dirname, resolve } from "pathe";
import { macroError } from "../../src/errors";
import {
  checkFileSize,
  decodeText,
  type DirectoryEntry,
  type FileSystem,
  type PathKind,
} from "../../src/read/file-system";
import { Unreadable } from "../../src/read/unreadable";
import { memory, SCRATCH, wordAt, words, shim, toUtf8, type Operation } from "./host";

const FileType = { directory: 3, file: 4, link: 7 } as const;
const OPEN_DIRECTORY = 2;
/** Not capable, not permitted and not supported: how the runtimes refuse a path that leaves the sandbox. */
const LEAVES_SANDBOX = [76, 63, 58];
const MAX_LINKS = 40;
const BUFFER_BYTES = 0xffff;
/**
 * Hosts that run plugins in Wasmer hang for good on the 65th read of one file's transform: each read
 * takes two of the 128 turns that Tokio gives a task, and the task never yields to get more. All
 * the plugins of a file run in that one task, and none can see or wait for what is left. So where
 * another reads files too, only the option `maxReads` can tell this one its share.
 */
const WASMER_READS = 62;
const RESERVED_READS = 20;

interface Found {
  readonly kind: PathKind;
  /** With no link in it. */
  readonly path: string;
  readonly size?: number;
}

export interface Preopen {
  readonly descriptor: number;
  readonly isWasmer: boolean;
}

/** The host's working directory. Wasmer lists a virtual root before it. */
export function findPreopen(): Preopen | undefined {
  for (let descriptor = 3; shim.preopen(descriptor, SCRATCH) === 0; descriptor++) {
    const length = wordAt(SCRATCH + 4);
    if (length > 64 || shim.preopenName(descriptor, SCRATCH, length) !== 0) continue;
    const name = memory.decode(SCRATCH, SCRATCH + length).replace("\0", "");
    if (name === "cwd" || name === "/cwd") return { descriptor, isWasmer: descriptor > 3 };
  }
  return undefined;
}

/** The working directory through WASI. Links are followed here, to learn real paths and to tell "outside" from "missing". */
export class WasiDisk implements FileSystem {
  readonly isRationed: boolean;
  private readonly found = new Map<string, Found>();
  private readonly texts = new Map<string, string>();
  private readonly prefix: string;
  private scratch = 0;
  private readonly reads: number;
  private readsLeft: number;

  constructor(
    private readonly root: string,
    private readonly preopen: Preopen | undefined,
    maxReads: unknown = WASMER_READS,
  ) {
    if (
      typeof maxReads !== "number" ||
      !Number.isInteger(maxReads) ||
      maxReads < 0 ||
      maxReads > WASMER_READS
    )
      throw macroError(
        "bad-option",
        {},
        `The plugin's option \`maxReads\` is ${JSON.stringify(maxReads)}`,
        `Give a whole number from 0 to ${WASMER_READS}.`,
      );
    this.isRationed = preopen?.isWasmer === true;
    this.readsLeft = this.reads = this.isRationed ? maxReads : Infinity;
    this.prefix = root.endsWith("/") ? root : `${root}/`;
  }

  kindOf(path: string): PathKind {
    return this.locate(path, 0).kind;
  }

  isScarce(): boolean {
    return this.readsLeft < Math.min(RESERVED_READS, this.reads / 2);
  }

  realPath(path: string): string {
    return this.locate(path, 0).path;
  }

  readText(path: string): string {
    let text = this.texts.get(path);
    if (text === undefined) this.texts.set(path, (text = this.read(path)));
    return text;
  }

  private read(path: string): string {
    const { size = 0 } = this.locate(path, 0);
    checkFileSize(size);
    const start = size < BUFFER_BYTES ? this.buffer : shim.allocate(size);
    let end = start;
    this.withOpen(path, 0, (file) => {
      do {
        if (this.readsLeft-- <= 0) {
          throw new Unreadable(
            `This host lets a plugin read only ${this.reads} files for each source file; the bundler plugins and \`withEnumForward\` have no such limit`,
            "too-large",
          );
        }
        words.set([end, start + size - end], SCRATCH >> 2);
        this.check(shim.read(file, SCRATCH, SCRATCH + 8));
        end += wordAt(SCRATCH + 8);
      } while (end < start + size && wordAt(SCRATCH + 8) > 0);
    });
    return decodeText(memory.bytes.subarray(start, end), (bytes) => memory.decode(end - bytes.length, end));
  }

  list(directory: string): DirectoryEntry[] {
    const entries: DirectoryEntry[] = [];
    const { buffer } = this;
    const view = new DataView(memory.bytes.buffer, memory.bytes.byteOffset + buffer, BUFFER_BYTES);
    this.withOpen(directory, OPEN_DIRECTORY, (folder) => {
      for (let cookie = 0, used = BUFFER_BYTES; used === BUFFER_BYTES;) {
        this.check(shim.readDirectory(folder, buffer, BUFFER_BYTES, cookie, SCRATCH));
        used = wordAt(SCRATCH);
        // An entry is 24 bytes and its name. The last one may be cut off, and comes again with the next call.
        for (
          let at = 0, end;
          at + 24 <= used && (end = at + 24 + view.getUint32(at + 16, true)) <= used;
          at = end
        ) {
          cookie = view.getUint32(at, true);
          entries.push({
            name: memory.decode(buffer + at + 24, buffer + end),
            isDirectory: view.getUint8(at + 20) === FileType.directory,
          });
        }
      }
    });
    return entries.filter(({ name }) => name !== "." && name !== "..");
  }

  private get buffer(): number {
    return (this.scratch ||= shim.allocate(BUFFER_BYTES));
  }

  private check(errno: number): void {
    if (errno !== 0) throw new Unreadable(`a file cannot be opened (WASI error ${errno})`);
  }

  /** Calls a WASI function that starts with a directory and a path in it. */
  private onPath(operation: Operation, path: string, d: number, e: number = 0): number {
    const { start, end } = toUtf8(path === this.root ? "." : path.slice(this.prefix.length));
    return operation(this.preopen?.descriptor ?? 0, start, end - start, d, e);
  }

  private withOpen(path: string, flags: number, use: (descriptor: number) => void): void {
    this.check(this.onPath(shim.open, this.realPath(path), flags, SCRATCH));
    const descriptor = wordAt(SCRATCH);
    try {
      use(descriptor);
    } finally {
      shim.close(descriptor);
    }
  }

  private locate(path: string, links: number): Found {
    let found = this.found.get(path);
    if (!found) this.found.set(path, (found = this.examine(path, links)));
    return found;
  }

  private examine(written: string, links: number): Found {
    if (!this.preopen || !`${written}/`.startsWith(this.prefix)) return { kind: "outside", path: written };
    if (written === this.root) return { kind: "directory", path: written };
    const parent = this.locate(dirname(written), links);
    if (parent.kind !== "directory")
      return { kind: parent.kind === "outside" ? "outside" : "missing", path: written };
    const path = `${parent.path.replace(/\/$/, "")}/${basename(written)}`;
    const errno = this.onPath(shim.stat, path, SCRATCH);
    if (errno !== 0) return { kind: LEAVES_SANDBOX.includes(errno) ? "outside" : "missing", path };
    const type = memory.bytes[SCRATCH + 16];
    if (type === FileType.link)
      return links < MAX_LINKS ? this.follow(path, links) : { kind: "missing", path };
    const size = wordAt(SCRATCH + 36) * 2 ** 32 + (wordAt(SCRATCH + 32) >>> 0);
    return {
      kind: type === FileType.directory ? "directory" : type === FileType.file ? "file" : "missing",
      path,
      size,
    };
  }

  private follow(link: string, links: number): Found {
    const { buffer } = this;
    if (this.onPath(shim.readLink, link, buffer, SCRATCH) !== 0) return { kind: "outside", path: link };
    return this.locate(resolve(dirname(link), memory.decode(buffer, buffer + wordAt(SCRATCH))), links + 1);
  }
}
