export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Wasm's memory, with the loops over it that run natively. Address 0 stands for "none". */
export interface Memory {
  readonly bytes: Uint8Array;
  /** The end of the item at `at`, if it is whole by `limit`. */
  skip(at: number, limit: number): number;
  /** The end of an item that is known to be whole. */
  end(at: number): number;
  child(at: number, index: number): number;
  decode(start: number, end: number): string;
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

/** One CBOR item in memory. What lies inside is found only when asked for, so most of a tree is never decoded. */
export class Item implements Range {
  readonly major: number;
  /** An integer's value, a tag's number, or a length. */
  readonly argument: number;

  constructor(
    private readonly memory: Memory,
    readonly start: number,
    private knownEnd?: number,
  ) {
    const lead = memory.bytes[start] as number;
    this.major = lead >> 5;
    this.argument = (lead & 31) < 24 ? lead & 31 : argumentAt(memory.bytes, start);
  }

  /** Checks that the range holds exactly one whole item. */
  static at(memory: Memory, { start, end }: Range): Item {
    if (end <= start || memory.skip(start, end) !== end)
      throw new MalformedTree("The host's data is cut short, or is not CBOR");
    return new Item(memory, start, end);
  }

  /** The address after its head. */
  get body(): number {
    return this.start + headLength(this.memory.bytes, this.start);
  }

  /** Takes a pass over the item, the first time. */
  get end(): number {
    return (this.knownEnd ??= this.memory.end(this.start));
  }

  /** The elements of an array. */
  get elements(): Item[] {
    const elements: Item[] = [];
    for (let at = this.body, left = this.length ?? 0; left > 0; left--) {
      const element = new Item(this.memory, at);
      elements.push(element);
      at = element.end;
    }
    return elements;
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

  /** The item that a path leads to. Each step is an index in an array, or 0 for the item inside a tag. */
  at(...path: number[]): Item | undefined {
    let at = this.start;
    for (let step = 0; step < path.length && at !== 0; step++)
      at = this.memory.child(at, path[step] as number);
    return at === 0 ? undefined : new Item(this.memory, at);
  }
}

/**
 * What `wasm/encode.wat` writes. A number is an unsigned integer. An array that a negative number
 * opens is one of the forms below: arrays are the cheapest thing for the interpreter to make.
 */
export type Value = number | string | boolean | readonly Value[] | Deferred;

/** A value that is made only when the encoder gets to it, and so from a shallow stack. */
export type Deferred = () => Value;

export type Tagged = readonly [mark: number, value: Value];

/** The complement of a mark opens the array. Each tag has a mark, counted up from `tag`. */
export const Mark = { pieces: 0, copy: 1, bytes: 2, float: 3, arrayHead: 4, tag: 5 } as const;

export const tag = (number: number, value: Value): Tagged => [~(Mark.tag + number), value];
export const tagOf = (tagged: Tagged): number => ~tagged[0] - Mark.tag;
export const untagged = (tagged: Tagged): Value => tagged[1];

/** Items, or pieces of items, one after another with no head of their own. More can be pushed. */
export const pieces = (values: readonly Value[] = []): Value[] => [~Mark.pieces as Value].concat(values);

/** The bytes between two addresses, as they are. */
export const copy = (start: number, end: number): Value => [~Mark.copy, start, end];

/** A string that SWC keeps as bytes, since it may hold a lone surrogate. */
export const byteString = (text: string): Value => [~Mark.bytes, text];

export const float = (value: number): Value => [~Mark.float, value];

/** The head of an array whose elements follow. */
export const arrayHead = (length: number): Value => [~Mark.arrayHead, length];

/** The span of a generated node. */
export const NO_SPAN: Value = [0, 0];
