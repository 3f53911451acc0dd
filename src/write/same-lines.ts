import type { Piece } from "./text-output";

export interface Layout {
  readonly pieces: readonly Piece[];
  /** False where some of the user's code is not on its line: it was repeated, or moved past other code. */
  readonly isExact: boolean;
}

const LINE_BREAK = /^\r?\n[ \t]*$/;
/** Generated text after which, or before which, a line break changes nothing. */
const OPENS = /[([{,;] ?$|[=?:] $/;
const CLOSES = /^[)\]}]/;
/** A name, a blank or `const a = ` has no line worth keeping, and an expansion repeats or moves them. */
const INERT = /^[\w$ \t=;]*$/;

const countLines = (text: string): number => text.split("\n").length - 1;

/** Moves the generated line breaks so that the user's code keeps its lines, for a host that reads no source map. */
export function onSameLines(given: readonly Piece[], source: string): Layout {
  const pieces: Piece[] = [];
  let isExact = true;
  let line = 0;
  let lastText = "";
  /** The latest place for line breaks since the user's code. */
  let gap: number | undefined = 0;
  const put = (piece: Piece, text: string): void => {
    pieces.push(piece);
    line += countLines(text);
    lastText = text || lastText;
  };
  const cursor = { offset: 0, line: 0 };
  const lineAt = (offset: number): number => {
    const passed = countLines(source.slice(Math.min(offset, cursor.offset), Math.max(offset, cursor.offset)));
    cursor.line += offset < cursor.offset ? -passed : passed;
    cursor.offset = offset;
    return cursor.line;
  };

  for (const piece of given) {
    if (typeof piece === "string") {
      const isBreak = LINE_BREAK.test(piece);
      const text = isBreak && !/\/\/.*$/.test(lastText) ? " " : piece;
      if (CLOSES.test(text)) gap = pieces.length;
      put(text, text);
      if (isBreak || OPENS.test(text)) gap = pieces.length;
    } else if ("at" in piece) pieces.push(piece);
    else {
      const text = source.slice(piece.from, piece.to);
      if (INERT.test(text)) {
        put(piece, text);
        continue;
      }
      const wanted = lineAt(piece.from);
      if (wanted > line && gap !== undefined) {
        pieces.splice(gap, 0, "\n".repeat(wanted - line));
        line = wanted;
      }
      isExact &&= wanted === line;
      put(piece, text);
      // The stretch stops at a line's start only where a statement or an expression is replaced.
      gap = /\n[ \t]*$/.test(text) ? pieces.length : undefined;
    }
  }
  return { pieces, isExact };
}
