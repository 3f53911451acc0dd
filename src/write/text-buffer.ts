import { keepInForce, type Directive } from "./line-directives";
import type { Piece } from "./text-output";

const INDENT = "  ";
/** A statement or an arrow's body that starts so would be read as something else. */
const NOT_A_START = /^(?:\{|(?:async\s+)?function\b|class\b|let\s*\[)/;

export const quote = (value: unknown): string =>
  JSON.stringify(value).replace(/[\u2028\u2029]/g, (found) => `\\u${found.charCodeAt(0).toString(16)}`);

/** The output so far, and its layout. */
export class TextBuffer {
  readonly pieces: Piece[] = [];
  indent = "";
  private readonly newline: string;
  private isOneLine = false;
  private endsInComment = false;

  constructor(
    readonly source: string,
    private readonly directives: readonly Directive[],
  ) {
    this.newline = source.includes("\r\n") ? "\r\n" : "\n";
  }

  finish(): readonly Piece[] {
    return keepInForce(this.pieces, this.source, this.directives, this.newline);
  }

  put(...pieces: Piece[]): void {
    if (this.endsInComment) this.breakLine();
    this.pieces.push(...pieces);
  }

  line(): void {
    if (this.isOneLine && !this.endsInComment) this.put(" ");
    else this.breakLine();
  }

  breakLine(): void {
    this.endsInComment = false;
    this.put(this.newline + this.indent);
  }

  /** Nothing more can go on this line. */
  endLine(): void {
    this.endsInComment = true;
  }

  /** Where a directive is about the one line that holds this stretch, what replaces it stays on one line. */
  keepingLine(start: number, end: number, write: () => void): void {
    const outer = this.isOneLine;
    this.isOneLine ||= this.directives.some(({ from, to }) => from <= start && end <= to);
    write();
    this.isOneLine = outer;
  }

  /** The text that `write` starts with. */
  opening(write: () => void): { index: number; text: string } {
    const index = this.pieces.length;
    write();
    let text = "";
    for (let at = index; at < this.pieces.length && text.length < 20; at++) {
      const piece = this.pieces[at] as Piece;
      if (typeof piece === "string" && piece.startsWith("/*")) continue;
      text +=
        typeof piece === "string"
          ? piece
          : "from" in piece
            ? this.source.slice(piece.from, Math.min(piece.to, piece.from + 20))
            : "";
    }
    return { index, text };
  }

  /** Writes an expression that opens a statement or an arrow's body. */
  leading(write: () => void): void {
    const { index, text } = this.opening(write);
    if (!NOT_A_START.test(text)) return;
    this.pieces.splice(index, 0, "(");
    this.put(")");
  }

  list<T>(items: readonly T[], between: () => void, write: (item: T) => void): void {
    items.forEach((item, index) => {
      if (index > 0) between();
      write(item);
    });
  }

  private indented<T>(items: readonly T[], write: (item: T) => void): void {
    const outer = this.indent;
    this.indent += INDENT;
    for (const item of items) {
      this.line();
      write(item);
    }
    this.indent = outer;
  }

  braces<T>(items: readonly T[], write: (item: T) => void): void {
    this.put("{");
    this.indented(items, write);
    if (items.length > 0) this.line();
    this.put("}");
  }
}
