/** Turns the engine's offsets, in UTF-16 units, into SWC's, which count UTF-8 bytes from the file's own start. */
export class Positions {
  /** For each run of wide characters: where it ends, and the extra bytes up to there. */
  private readonly ends: number[] = [];
  private readonly extras: number[] = [];

  constructor(
    text: string,
    readonly first: number,
    readonly byteLength: number,
  ) {
    if (byteLength === text.length) return;
    let extra = 0;
    for (const { 0: character, index } of text.matchAll(/[^\0-\x7f]/g)) {
      const unit = character.charCodeAt(0);
      // Each half of a surrogate pair stands for two of its four bytes.
      extra += unit < 0x800 || (unit >= 0xd800 && unit < 0xe000) ? 1 : 2;
      this.ends.push(index + 1);
      this.extras.push(extra);
    }
  }

  of(offset: number): number {
    let low = 0;
    let high = this.ends.length;
    if (high === 0) return this.first + offset;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.ends[middle] as number) <= offset) low = middle + 1;
      else high = middle;
    }
    return this.first + offset + (this.extras[low - 1] ?? 0);
  }
}
