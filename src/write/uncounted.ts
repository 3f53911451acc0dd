import type { Piece } from "./text-output";

const NAME = /^[\w$]+$/;

/** Takes the generated code out of the source map, for coverage that counts whatever has a place there. */
export function uncounted(pieces: readonly Piece[], source: string): Piece[] {
  return pieces.flatMap((piece) => {
    if (typeof piece === "string") return piece;
    if ("at" in piece) return [];
    const text = source.slice(piece.from, piece.to);
    // Each generated branch reads the subject by its name.
    return NAME.test(text) ? text : piece;
  });
}
