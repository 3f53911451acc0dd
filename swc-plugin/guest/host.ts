import { Item, type Memory, type Range } from "./cbor";

/** The build gives the interpreter these two globals: all of Wasm's memory, and the shim's `host_call`. */
declare const wasmMemory: Uint8Array;
declare function hostCall(argument?: string): string;

/** In the order of the table in `wasm/shim.wat`. */
export const Operation = {
  encode: -2,
  decode: -1,
  skip: 0,
  find: 1,
  allocate: 2,
  setResult: 3,
  emitDiagnostics: 4,
  context: 5,
  config: 6,
  lookUpFile: 7,
  freshContext: 8,
  contextOfMark: 9,
  preopen: 10,
  preopenName: 11,
  stat: 12,
  readLink: 13,
  open: 14,
  read: 15,
  readDirectory: 16,
  close: 17,
  leadingComments: 18,
  trailingComments: 19,
  holdComments: 20,
  addLeadingComments: 21,
  addTrailingComments: 22,
} as const;

/** Room for what a host function writes, and for the bytes to search for. */
export const SCRATCH = 512;
const NEEDLE = 640;
const MAX_DEPTH = 136;

/** The view that the build makes starts 8 bytes before address 0. */
const bytes = wasmMemory.subarray(8);

export const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
export const wordAt = (address: number): number => words[address >> 2] as number;

/** Past this depth a call throws. Wasmer's stack was measured to hold about 1,600 calls, and Wasmtime's about 800. */
export function limitCallDepth(isWasmer: boolean): void {
  words[MAX_DEPTH >> 2] = isWasmer ? 1280 : 640;
}

export function operate(
  operation: number,
  a: number = 0,
  b: number = 0,
  c: number = 0,
  d: number = 0,
  e: number = 0,
): number {
  words[0] = operation;
  words[1] = a;
  words[2] = b;
  words[3] = c;
  words[4] = d;
  words[5] = e;
  hostCall();
  return words[0];
}

export const memory: Memory = {
  bytes,
  skip: (at, limit, table = 0, first = 0, count = 0) =>
    operate(Operation.skip, at, limit, table, first, count),
  find(at, limit, needle) {
    bytes.set(needle, NEEDLE);
    return operate(Operation.find, at, limit, NEEDLE, needle.length);
  },
  allocate: (length) => operate(Operation.allocate, length),
  decode(start, end) {
    words[0] = Operation.decode;
    words[1] = start;
    words[2] = end - start;
    return hostCall();
  },
  encode(text) {
    words[0] = Operation.encode;
    hostCall(text);
    return { start: words[0], end: words[0] + wordAt(4) };
  },
};

/** What a host function has left in fresh memory. Unchecked, since SWC declares one more field for a file than it writes. */
export function returned(succeeded: number): Item | undefined {
  return succeeded ? new Item(memory, wordAt(SCRATCH), wordAt(SCRATCH) + wordAt(SCRATCH + 4)) : undefined;
}

export function send(operation: number, { start, end }: Range): void {
  operate(operation, start, end - start);
}
