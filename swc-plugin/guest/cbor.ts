export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Wasm's memory, with the loops over it that run natively. Address 0 stands for "none". */
export interface Memory {
  readonly bytes: Uint8Array;
  /** The end of the item at `at`. With a table, also records where each span that starts at `first + i` first occurs. */
  skip(at: number, limit: number, table?: number, first?: number, count?: number): number;
  find(at: number, limit: number, needle: readonly number[]): number;
  /** Zeroed, and never freed. */
  allocate(length: number): number;
  decode(start: number, end: number): string;
  encode(text: string): Range;
}

export const Major = { integer: 0, bytes: 2, text: 3, array: 4, map: 5, tag: 6, simple: 7 } as const;

export class MalformedTree extends Error {}

export function headLength(bytes: Uint8Array, at: number): number {
  const info = (bytes[at] as number) & 31;
  return info < 24 ? 1 : 1 + (1 << (info & 3));
}

export function argumentAt(bytes: Uint8Array, at: number): number {
  const info = (bytes[at] as number) & 31;
  if (info < 24) return info;
  let value = 0;
  for (let next = at + 1, end = next + (1 << (info & 3)); next < end; next++)
    value = value * 256 + (bytes[next] as number);
  return value;
}

/** The shortest head, which is the one SWC writes. */
export function headBytes(major: number, value: number): number[] {
  const lead = major << 5;
  if (value < 24) return [lead | value];
  if (value < 0x100) return [lead | 24, value];
  if (value < 0x10000) return [lead | 25, value >> 8, value & 255];
  return [lead | 26, value >>> 24, (value >> 16) & 255, (value >> 8) & 255, value & 255];
}

/** One CBOR item in memory. Its children are found only when asked for, so most of a tree is never decoded. */
export class Item implements Range {
  readonly major: number;
  /** An integer's value, a tag's number, or a length. */
  readonly argument: number;
  /** The address after its head. */
  readonly body: number;
  private known: Item[] | undefined;

  constructor(
    private readonly memory: Memory,
    readonly start: number,
    readonly end: number,
    readonly parent?: Item,
  ) {
    const { bytes } = memory;
    this.major = (bytes[start] as number) >> 5;
    this.argument = argumentAt(bytes, start);
    this.body = start + headLength(bytes, start);
  }

  /** Checks that the range holds exactly one whole item. */
  static at(memory: Memory, { start, end }: Range): Item {
    if (end <= start || memory.skip(start, end) !== end)
      throw new MalformedTree("The host's data is cut short, or is not CBOR");
    return new Item(memory, start, end);
  }

  /** The elements of an array, or the one item inside a tag. */
  get children(): readonly Item[] {
    if (this.known) return this.known;
    const { memory, major } = this;
    const count =
      major === Major.tag
        ? 1
        : major === Major.array
          ? this.argument
          : major === Major.map
            ? this.argument * 2
            : 0;
    const children: Item[] = [];
    for (let at = this.body, left = count; left > 0; left--) {
      const lead = (memory.bytes[at] as number) >> 5;
      const isScalar = lead === Major.integer || lead === Major.simple;
      const end =
        left === 1 ? this.end : isScalar ? at + headLength(memory.bytes, at) : memory.skip(at, this.end);
      children.push(new Item(memory, at, end, this));
      at = end;
    }
    return (this.known = children);
  }

  get tag(): number | undefined {
    return this.major === Major.tag ? this.argument : undefined;
  }

  get length(): number | undefined {
    return this.major === Major.array ? this.argument : undefined;
  }

  get text(): string {
    return this.memory.decode(this.body, this.end);
  }

  /** The item that a path of child indexes leads to. */
  at(...path: number[]): Item | undefined {
    return path.reduce<Item | undefined>((item, index) => item?.children[index], this);
  }
}

export class Tagged {
  constructor(
    readonly tag: number,
    readonly value: Value,
  ) {}
}

export const tag = (number: number, value: Value): Tagged => new Tagged(number, value);

/** A string that SWC keeps as bytes, since it may hold a lone surrogate. */
export class Bytes {
  constructor(readonly text: string) {}
}

export class Float {
  constructor(readonly value: number) {}
}

/** Items, or pieces of items, one after another with no head of their own. */
export class Pieces {
  constructor(readonly values: readonly Value[]) {}
}

/** The head of an array whose elements follow. */
export class ArrayHead {
  constructor(readonly length: number) {}
}

/** A value that is made only when `encode` gets to it, and so from a shallow stack. */
export type Deferred = () => Value;

/** A number is an unsigned integer, and a range is copied as it is. */
export type Value =
  | number
  | string
  | boolean
  | readonly Value[]
  | Tagged
  | Bytes
  | Float
  | Pieces
  | ArrayHead
  | Range
  | Deferred;

/** The span of a generated node. */
export const NO_SPAN: Value = [0, 0];

const float = new DataView(new ArrayBuffer(8));

/** Writes a value into fresh memory. It loops instead of recursing, since chains nest deeper than the Wasm stack. */
export function encode(memory: Memory, root: Value, expected: number = 0): Range {
  const { bytes } = memory;
  const texts = new Map<string, Range>();
  let capacity = 2 * expected + 0x8000;
  let start = memory.allocate(capacity);
  let at = start;
  const reserve = (length: number): void => {
    capacity = 2 * (capacity + length);
    const moved = memory.allocate(capacity);
    bytes.copyWithin(moved, start, at);
    [start, at] = [moved, moved + at - start];
  };
  const head = (major: number, value: number): void => {
    if (value < 24) bytes[at++] = (major << 5) | value;
    else for (const byte of headBytes(major, value)) bytes[at++] = byte;
  };
  const copy = (range: Range): void => {
    if (at + range.end - range.start > start + capacity) reserve(range.end - range.start);
    bytes.copyWithin(at, range.start, range.end);
    at += range.end - range.start;
  };
  const string = (major: number, text: string): void => {
    let range = texts.get(text);
    if (!range) texts.set(text, (range = memory.encode(text)));
    head(major, range.end - range.start);
    copy(range);
  };
  const pending: Value[] = [root];
  while (pending.length > 0) {
    const value = pending.pop() as Value;
    if (at + 16 > start + capacity) reserve(16);
    if (value === NO_SPAN) {
      bytes[at] = 0x82;
      // The memory is fresh, so the two zeros are there.
      at += 3;
    } else if (typeof value === "number") head(Major.integer, value);
    else if (typeof value === "boolean") bytes[at++] = value ? 0xf5 : 0xf4;
    else if (typeof value === "string") string(Major.text, value);
    else if (Array.isArray(value)) {
      const elements = value as Value[];
      head(Major.array, elements.length);
      for (let index = elements.length - 1; index >= 0; index--) pending.push(elements[index] as Value);
    } else if (value instanceof Tagged) {
      head(Major.tag, value.tag);
      pending.push(value.value);
    } else if (value instanceof Pieces) {
      for (let index = value.values.length - 1; index >= 0; index--)
        pending.push(value.values[index] as Value);
    } else if (value instanceof Bytes) string(Major.bytes, value.text);
    else if (value instanceof ArrayHead) head(Major.array, value.length);
    else if (value instanceof Float) {
      float.setFloat64(0, value.value);
      bytes[at++] = 0xfb;
      for (let index = 0; index < 8; index++) bytes[at++] = float.getUint8(index);
    } else if (typeof value === "function") pending.push(value());
    else copy(value as Range);
  }
  return { start, end: at };
}
