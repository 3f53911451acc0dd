import { SourceMap, type SourceMapSegment } from "magic-string";

export interface Stretch {
  readonly from: number;
  readonly to: number;
}

/**
 * Generated text, or a stretch of the source. `at` maps generated text to an offset in the source,
 * and `opens` says that a whole node of the user's starts there.
 */
export type Piece = string | Stretch | { readonly at: number; readonly opens?: true };

export interface TextResult {
  readonly code: string;
  readonly map: SourceMap;
}

const TOKEN = /\n|[\w$]+|\S/g;

/**
 * Joins the pieces and maps each token of the source back to its place. A `MagicString` cannot do
 * this, since it holds each stretch of the source once and an expansion repeats some.
 */
export function joinPieces(pieces: readonly Piece[], source: string, path: string): TextResult {
  const lineStarts = [0, ...[...source.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const mappings: SourceMapSegment[][] = [[]];
  const parts: string[] = [];
  let [length, lineStart] = [0, 0];
  const mark = (generated: number, original: number): void => {
    let [low, high] = [0, lineStarts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((lineStarts[middle] as number) <= original) low = middle;
      else high = middle - 1;
    }
    const line = mappings.at(-1) as SourceMapSegment[];
    if (line.at(-1)?.[0] === generated - lineStart) line.pop();
    line.push([generated - lineStart, 0, low, original - (lineStarts[low] as number)]);
  };
  const endLine = (index: number): void => {
    mappings.push([]);
    lineStart = length + index + 1;
  };
  // There are thousands of short pieces, and `matchAll` would copy the pattern for each.
  const markTokens = (text: string, from: number): void => {
    for (let found = TOKEN.exec(text); found; found = TOKEN.exec(text)) {
      if (found[0] === "\n") endLine(found.index);
      else mark(length + found.index, from + found.index);
    }
  };
  for (const piece of pieces) {
    if (typeof piece !== "string" && "at" in piece) {
      mark(length, piece.at);
      continue;
    }
    const text = typeof piece === "string" ? piece : source.slice(piece.from, piece.to);
    if (typeof piece !== "string") markTokens(text, piece.from);
    else for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) endLine(at);
    parts.push(text);
    length += text.length;
  }
  return {
    code: parts.join(""),
    map: new SourceMap({ file: path, sources: [path], sourcesContent: [source], names: [], mappings }),
  };
}
