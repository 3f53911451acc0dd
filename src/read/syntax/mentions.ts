interface Span {
  readonly start?: number | null;
  readonly end?: number | null;
}

/** Places in a text, in order. */
export class Offsets {
  constructor(readonly list: readonly number[]) {}

  isIn({ start, end }: Span): boolean {
    const { list } = this;
    let low = 0;
    for (let high = list.length; low < high;) {
      const middle = (low + high) >> 1;
      if ((list[middle] as number) < (start ?? 0)) low = middle + 1;
      else high = middle;
    }
    return low < list.length && (list[low] as number) < (end ?? 0);
  }

  filter(keep: (offset: number) => boolean): Offsets {
    return new Offsets(this.list.filter(keep));
  }
}

const LETTERS: ReadonlySet<string | undefined> = new Set(
  "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_$",
);

/** Where words stand in a file's text. Code that has no mention of a name need not be parsed in search of it. */
export class Mentions {
  private readonly ofText = new Map<string, Offsets>();
  private readonly ofNames = new Map<string, Offsets>();

  constructor(private readonly text: string) {}

  of(part: string): Offsets {
    let found = this.ofText.get(part);
    if (found) return found;
    // In the plugin's interpreter, this is three times as fast as `indexOf` and six times as fast as a pattern.
    const gaps = this.text.split(part);
    const list: number[] = [];
    for (let index = 0, at = 0; index < gaps.length - 1; index++, at += part.length)
      list.push((at += (gaps[index] as string).length));
    this.ofText.set(part, (found = new Offsets(list)));
    return found;
  }

  /** The matches of a sticky pattern that starts with `part`. */
  matches(part: string, pattern: RegExp): RegExpExecArray[] {
    const found: RegExpExecArray[] = [];
    let end = 0;
    for (const at of this.of(part).list) {
      pattern.lastIndex = at;
      const match = at < end ? null : pattern.exec(this.text);
      if (!match) continue;
      found.push(match);
      end = pattern.lastIndex;
    }
    return found;
  }

  /** Every place where a name may stand, in comments and strings too. An escape could spell any name. */
  ofName(name: string): Offsets {
    let found = this.ofNames.get(name);
    if (found) return found;
    const { text } = this;
    const whole = this.of(name).list.filter(
      (at) => !LETTERS.has(text[at - 1]) && !LETTERS.has(text[at + name.length]),
    );
    const escapes = this.of("\\u").list;
    found = new Offsets(escapes.length > 0 ? whole.concat(escapes).sort((a, b) => a - b) : whole);
    this.ofNames.set(name, found);
    return found;
  }
}
