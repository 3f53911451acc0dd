import { endOf, startOf, type Node } from "../../src/read/syntax/ast";
import { argumentAt, headLength, Item, Major, type Range } from "./cbor";
import { find, memory, shim, wordAt } from "./host";
import type { Positions } from "./positions";
import { EXPR_WRAPPERS } from "./tags";

const PAIR = 0x82;
const { bytes } = memory;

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

/** An expression without its parentheses and its types. */
export function bare(item: Item | undefined): Item | undefined {
  while (item && EXPR_WRAPPERS.includes(item.tag ?? 0)) item = item.at(0, 1);
  return item;
}

/** SWC's program as bytes, searched by span. Nodes stay opaque, so their layout does not matter. */
export class Tree {
  readonly end: number;
  /** The addresses of the two tables that `index` in `wasm/bytes.wat` fills. */
  private readonly firstSpans: number;
  private readonly parents: number;
  private readonly contextUses = new Map<number, ContextUse[]>();

  constructor(
    readonly root: Item,
    readonly positions: Positions,
  ) {
    this.end = root.end;
    const length = this.end - root.start;
    const count = positions.byteLength + 1;
    this.firstSpans = shim.allocate(4 * (count + 2 * length));
    this.parents = this.firstSpans + 4 * count;
    shim.index(root.start, length, this.firstSpans, positions.first, count);
  }

  /** The array or tag directly around the item that starts at an address, if one does. */
  around(address: number): Item | undefined {
    const parent = wordAt(this.parents + 4 * (address - this.root.start));
    return parent === 0 ? undefined : new Item(memory, parent);
  }

  parentOf(item: Item | undefined): Item | undefined {
    return item && this.around(item.start);
  }

  /** Tries each item whose bytes start with `needle`, until `accept` gives something. */
  search<T>(needle: readonly number[], accept: (item: Item) => T | undefined): T | undefined {
    for (let at = find(this.root.start, this.end, needle); at !== 0; at = find(at + 1, this.end, needle)) {
      const found = this.around(at) && accept(new Item(memory, at));
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** Tries each span that starts where `node` does and, if `exact`, ends there too. */
  searchSpan<T>(node: Node, exact: boolean, accept: (address: number) => T | undefined): T | undefined {
    const low = this.positions.of(startOf(node));
    const high = exact ? this.positions.of(endOf(node)) : 0;
    let at = wordAt(this.firstSpans + 4 * (low - this.positions.first));
    while (at !== 0 && (at = shim.findSpan(at, this.end, low, high)) !== 0) {
      const found = accept(at++);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** Whether anything that was written within `node` is left. */
  hasSpanIn(node: Node): boolean {
    const [low, high] = [this.positions.of(startOf(node)), this.positions.of(endOf(node))];
    for (let at = low; at < high; at++)
      if (wordAt(this.firstSpans + 4 * (at - this.positions.first)) !== 0) return true;
    return false;
  }

  /** The address after the span at `at`, or 0 where there is none. */
  afterSpan(at: number): number {
    if (bytes[at] !== PAIR || (bytes[at + 1] as number) > 26) return 0;
    const second = at + 1 + headLength(bytes, at + 1);
    return (bytes[second] as number) > 26 ? 0 : second + headLength(bytes, second);
  }

  /** Where the first span in an item starts. */
  startOfItem(item: Item | undefined): number {
    while (item && this.afterSpan(item.start) === 0) item = item.at(0);
    return item ? argumentAt(bytes, item.body) : 0;
  }

  /** The syntax context of an identifier; undefined for one that SWC has stripped with its type. */
  contextOf(identifier: Node): number | undefined {
    return this.searchSpan(identifier, false, (at) => {
      const use = this.contextAfter(at);
      return use && !use.isScope ? use.context : undefined;
    });
  }

  contextsIn(item: Item): readonly ContextUse[] {
    let uses = this.contextUses.get(item.start);
    if (!uses) this.contextUses.set(item.start, (uses = this.fromSpans(item, (at) => this.contextAfter(at))));
    return uses;
  }

  spansIn(item: Item): Span[] {
    return this.fromSpans(item, (start) => {
      const low = argumentAt(bytes, start + 1);
      const high = argumentAt(bytes, start + 1 + headLength(bytes, start + 1));
      return {
        start,
        end: this.afterSpan(start),
        low,
        high,
        isIdentifier: this.contextAfter(start)?.isScope === false,
      };
    });
  }

  /** What `read` makes of each span in an item. */
  private fromSpans<T>({ start, end }: Item, read: (address: number) => T | undefined): T[] {
    const all: T[] = [];
    for (let at = shim.findSpan(start, end); at !== 0; at = shim.findSpan(at + 1, end)) {
      const found = read(at);
      if (found) all.push(found);
    }
    return all;
  }

  /**
   * An integer after a span is an operator or a context. A context is followed by an identifier's
   * name, or by the list of a block, an arrow or a function, or else belongs to a constructor or a `switch`.
   */
  private contextAfter(span: number): ContextUse | undefined {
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
