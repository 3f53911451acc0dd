import { endOf, startOf, type Node } from "../../src/read/syntax/ast";
import { argumentAt, headBytes, headLength, Item, Major, type Memory, type Range } from "./cbor";
import type { Positions } from "./positions";

const PAIR = 0x82;

/** A syntax context in the tree: that of an identifier, or that of a scope. */
export interface ContextUse extends Range {
  readonly context: number;
  readonly isScope: boolean;
}

export interface Span extends Range {
  readonly low: number;
  readonly high: number;
  readonly isIdentifier: boolean;
}

/** SWC's program as bytes, searched by span. Nodes stay opaque, so their layout does not matter. */
export class Tree {
  private readonly firstSpans: Uint32Array;
  private readonly contextUses = new Map<Item, ContextUse[]>();
  private recent: Item;

  constructor(
    readonly memory: Memory,
    readonly root: Item,
    readonly positions: Positions,
  ) {
    const count = positions.byteLength + 1;
    const table = memory.allocate(count * 4);
    memory.skip(root.start, root.end, table, positions.first, count);
    this.firstSpans = new Uint32Array(memory.bytes.buffer, memory.bytes.byteOffset + table, count);
    this.recent = root;
  }

  /** The item that starts at an address, if one does. */
  itemAt(address: number): Item | undefined {
    let item = this.recent;
    while (item.parent && (address < item.start || address >= item.end)) item = item.parent;
    while (item.start !== address) {
      const { children } = item;
      let [low, high] = [0, children.length - 1];
      while (low < high) {
        const middle = (low + high + 1) >> 1;
        if ((children[middle] as Item).start <= address) low = middle;
        else high = middle - 1;
      }
      const child = children[low];
      if (!child || child.start > address) return undefined;
      item = child;
    }
    return (this.recent = item);
  }

  /** Tries each address where `needle` stands, until `accept` gives something. */
  search<T>(
    needle: readonly number[],
    accept: (address: number) => T | undefined,
    from: number = this.root.start,
  ): T | undefined {
    for (
      let at = this.memory.find(from, this.root.end, needle);
      at !== 0;
      at = this.memory.find(at + 1, this.root.end, needle)
    ) {
      const found = accept(at);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** Tries each span that starts where `node` does and, if `exact`, ends there too. */
  searchSpan<T>(node: Node, exact: boolean, accept: (address: number) => T | undefined): T | undefined {
    const low = this.positions.of(startOf(node));
    const from = this.firstSpans[low - this.positions.first];
    const high = exact ? headBytes(Major.integer, this.positions.of(endOf(node))) : [];
    return from ? this.search([PAIR, ...headBytes(Major.integer, low), ...high], accept, from) : undefined;
  }

  /** The address after the span at `at`, or 0 where there is none. */
  afterSpan(at: number): number {
    const { bytes } = this.memory;
    if (bytes[at] !== PAIR || (bytes[at + 1] as number) > 26) return 0;
    const second = at + 1 + headLength(bytes, at + 1);
    return (bytes[second] as number) > 26 ? 0 : second + headLength(bytes, second);
  }

  /** Where the first span in an item starts. */
  startOfItem(item: Item | undefined): number {
    while (item && this.afterSpan(item.start) === 0) item = item.children[0];
    return item ? argumentAt(this.memory.bytes, item.body) : 0;
  }

  /** The syntax context of an identifier; undefined for one that SWC has stripped with its type. */
  contextOf(identifier: Node): number | undefined {
    return this.searchSpan(identifier, false, (at) => {
      const use = this.contextAfter(at);
      return use && !use.isScope ? use.context : undefined;
    });
  }

  contextsIn(item: Item): readonly ContextUse[] {
    let uses = this.contextUses.get(item);
    if (!uses) this.contextUses.set(item, (uses = this.fromPairs(item, (at) => this.contextAfter(at))));
    return uses;
  }

  spansIn(item: Item): Span[] {
    const { bytes } = this.memory;
    return this.fromPairs(item, (start) => {
      const end = this.afterSpan(start);
      if (end === 0) return undefined;
      const low = argumentAt(bytes, start + 1);
      const high = argumentAt(bytes, start + 1 + headLength(bytes, start + 1));
      return { start, end, low, high, isIdentifier: this.contextAfter(start)?.isScope === false };
    });
  }

  /** What `read` makes of each array of two in an item. The search goes on after what it gives. */
  private fromPairs<T extends Range>(item: Item, read: (address: number) => T | undefined): T[] {
    const { bytes } = this.memory;
    const all: T[] = [];
    for (let at = item.start; at < item.end;) {
      const lead = bytes[at] as number;
      const found = lead === PAIR ? read(at) : undefined;
      if (found) all.push(found);
      const isString = lead >> 5 === Major.bytes || lead >> 5 === Major.text;
      at = found ? found.end : at + headLength(bytes, at) + (isString ? argumentAt(bytes, at) : 0);
    }
    return all;
  }

  /**
   * An integer after a span is an operator or a context. A context is followed by an identifier's
   * name, or by the list of a block, an arrow or a function, or else belongs to a constructor or a `switch`.
   */
  private contextAfter(span: number): ContextUse | undefined {
    const { bytes } = this.memory;
    const start = this.afterSpan(span);
    const owner = bytes[span - 1];
    if (start === 0 || owner === PAIR || owner === 0x81 || (bytes[start] as number) > 26) return undefined;
    const end = start + headLength(bytes, start);
    const next = (bytes[end] as number) >> 5;
    const isIdentifier = owner === 0x84 && next === Major.text;
    const isScope =
      (next === Major.array && (owner === 0x83 || owner === 0x88 || owner === 0x80)) ||
      owner === 0x87 ||
      (owner === 0x84 && bytes[span - 2] === 0xca);
    const context = argumentAt(bytes, start);
    return (isIdentifier || isScope) && context !== 0
      ? { start, end, context, isScope: !isIdentifier }
      : undefined;
  }
}
