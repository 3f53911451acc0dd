import { isHint, isPureAnnotation } from "../../src/read/syntax/comments";
import { Major, type Item, type Range } from "./cbor";
import { memory, returned, SCRATCH, send, find, shim } from "./host";

type Side = "leading" | "trailing";

const GET = { leading: shim.leadingComments, trailing: shim.trailingComments };
const ADD = { leading: shim.addLeadingComments, trailing: shim.addTrailingComments };
const SLASH = 0x2f;
const STAR = 0x2a;

const bodyOf = (comment: Item): string =>
  comment.elements.find(({ major }) => major === Major.text)?.text ?? "";
const isWordByte = (byte: number = 0): boolean => /\w/.test(String.fromCharCode(byte));

/**
 * SWC hangs a comment on a position, and prints it once. So a further copy of a node with a hint
 * gets a position of its own: one in the middle of a word nearby, where no other node can start or end.
 */
export class Hints {
  private readonly found = {
    leading: new Map<number, Item | undefined>(),
    trailing: new Map<number, Item | undefined>(),
  };
  private readonly claimed = { leading: new Set<number>(), trailing: new Set<number>() };
  private readonly additions: { side: Side; comments: Item; position: number }[] = [];

  constructor(
    /** The file's text in memory, and the position of its first byte. */
    private readonly source: Range,
    private readonly first: number,
    /** False where the host has no comments, or does not take back those that a plugin adds. */
    private readonly isEnabled: boolean,
  ) {}

  /** Whether there may be a hint before or inside the code between two positions. */
  mayBeIn(low: number, high: number): boolean {
    if (!this.isEnabled) return false;
    const [from, to] = [this.addressOf(low), this.addressOf(high)];
    const isInside = find(from, to, [SLASH, STAR]) !== 0 || find(from, to, [SLASH, SLASH]) !== 0;
    return isInside || this.has("leading", low);
  }

  has(side: Side, position: number): boolean {
    return this.commentsAt(side, position) !== undefined;
  }

  marksPure(position: number): boolean {
    const comments = this.commentsAt("leading", position)?.elements ?? [];
    return comments.some((comment) => isPureAnnotation(bodyOf(comment)));
  }

  /** The position at which one more node gets the hints of `position`. */
  claim(side: Side, position: number): number {
    if (!this.has(side, position)) return position;
    const claimed = this.claimed[side];
    const spare = claimed.has(position) ? this.spare(side, position) : position;
    claimed.add(spare);
    if (spare !== position) this.repeat(side, position, spare);
    return spare;
  }

  /** A position with the leading hints of both `extra` and `position`. */
  claimWith(extra: number, position: number): number {
    const spare = this.spare("leading", position);
    if (spare === position) return position;
    this.claimed.leading.add(spare);
    for (const from of [extra, position]) this.repeat("leading", from, spare);
    return spare;
  }

  /** Tells the host. Until then a writer can still give up, and leave no trace. */
  commit(): void {
    for (const { side, comments, position } of this.additions) {
      send(shim.holdComments, comments);
      ADD[side](position);
    }
  }

  private addressOf(position: number): number {
    return this.source.start + position - this.first;
  }

  private repeat(side: Side, from: number, to: number): void {
    const comments = this.commentsAt(side, from);
    if (comments) this.additions.push({ side, comments, position: to });
  }

  private commentsAt(side: Side, position: number): Item | undefined {
    const found = this.found[side];
    if (!this.isEnabled || found.has(position)) return found.get(position);
    const comments = returned(GET[side](position, SCRATCH));
    const hasHint = comments?.elements.some((comment) => {
      const start = comment.elements.find(({ length }) => length === 2)?.at(0)?.argument ?? 0;
      return isHint(bodyOf(comment), memory.bytes[this.addressOf(start) + 1] === STAR);
    });
    found.set(position, hasHint ? comments : undefined);
    return found.get(position);
  }

  /** For the source map's sake, the node's own first word is tried first. Gives `position` if the file has none left. */
  private spare(side: Side, position: number): number {
    const last = this.first + this.source.end - this.source.start - 1;
    const isInWord = (at: number): boolean =>
      isWordByte(memory.bytes[this.addressOf(at)]) && isWordByte(memory.bytes[this.addressOf(at) - 1]);
    const isFree = (at: number): boolean => !this.claimed[side].has(at) && isInWord(at);
    if (side === "leading") {
      for (let at = position + 1; at <= last && isInWord(at); at++) if (isFree(at)) return at;
      for (let at = position - 1; at > this.first; at--) if (isFree(at)) return at;
    }
    for (let at = position + 1; at <= last; at++) if (isFree(at)) return at;
    return position;
  }
}
