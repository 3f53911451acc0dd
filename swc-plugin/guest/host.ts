import { Item, type Memory, type Range, type Value } from "./cbor";

/** Takes up to five numbers. Those that are left out are 0. */
export type Operation = (...numbers: number[]) => number;

/** The build gives the interpreter these two globals: all of Wasm's memory, and the shim's operations. */
declare const wasmMemory: Uint8Array;
declare const shimOperations: [
  encode: (value: Value) => void,
  toUtf8: (text: string) => void,
  decode: Memory["decode"],
  ...Operation[],
];

/** In the order of the table in `wasm/shim.wat`. */
const OPERATIONS = [
  ...(["skip", "end", "child", "findSpan", "index", "misfit", "find", "allocate"] as const),
  ...([
    "setResult",
    "emitDiagnostics",
    "context",
    "config",
    "lookUpFile",
    "freshContext",
    "contextOfMark",
  ] as const),
  ...(["preopen", "preopenName", "stat", "readLink", "open", "read", "readDirectory", "close"] as const),
  ...([
    "leadingComments",
    "trailingComments",
    "holdComments",
    "addLeadingComments",
    "addTrailingComments",
  ] as const),
];

const [encodeValue, encodeText, decode, ...operations] = shimOperations;

export const shim = Object.fromEntries(OPERATIONS.map((name, index) => [name, operations[index]])) as Record<
  (typeof OPERATIONS)[number],
  Operation
>;

/** Room for what a host function writes, and for the bytes to search for. */
export const SCRATCH = 512;
const NEEDLE = 640;
const MAX_DEPTH = 136;

/** The view that the build makes starts 8 bytes before address 0. */
const bytes = wasmMemory.subarray(8);

export const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
export const wordAt = (address: number): number => words[address >> 2] as number;

export const memory: Memory = { bytes, skip: shim.skip, end: shim.end, child: shim.child, decode };

/** Past this depth a call throws. Wasmer's stack was measured to hold about 1,600 calls, and Wasmtime's about 800. */
export function limitCallDepth(isWasmer: boolean): void {
  words[MAX_DEPTH >> 2] = isWasmer ? 1280 : 640;
}

/** The first address in a range where `needle` stands, or 0. */
export function find(start: number, end: number, needle: readonly number[]): number {
  bytes.set(needle, NEEDLE);
  return shim.find(start, end, NEEDLE, needle.length);
}

const givenRange = (): Range => ({ start: wordAt(SCRATCH), end: wordAt(SCRATCH + 4) });

/** Writes a value as CBOR into fresh memory. */
export function encode(value: Value): Range {
  encodeValue(value);
  return givenRange();
}

export function toUtf8(text: string): Range {
  encodeText(text);
  return givenRange();
}

/** What a host function has left in fresh memory. Unchecked, since SWC declares one more field for a file than it writes. */
export function returned(succeeded: number): Item | undefined {
  return succeeded ? new Item(memory, wordAt(SCRATCH)) : undefined;
}

export function send(operation: Operation, { start, end }: Range): void {
  operation(start, end - start);
}
