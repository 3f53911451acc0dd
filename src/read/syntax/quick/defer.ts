import type * as t from "@babel/types";
import { closedPiece, type PieceType } from "../pieces";
import { Cursor, unsure, type Effects } from "./cursor";

/** Steps over the piece that starts here. `parse` reads it later, on a stack of its own, if anything asks. */
export function defer<T extends t.Node & { type: PieceType }>(
  cursor: Cursor,
  type: T["type"],
  parse: (cursor: Cursor) => T,
  effects: Effects = cursor.effects,
  nodeStart: number = cursor.start,
): T {
  const { source, grammar, start } = cursor;
  const end = source.skip(start);
  if (end <= cursor.end) unsure();
  const piece = closedPiece(type, nodeStart, end, () =>
    source.open(piece, () => {
      const parsed = parse(new Cursor(source, grammar, effects, start, end));
      return parsed.end === end ? parsed : unsure();
    }),
  );
  cursor.resume(end);
  return piece as T;
}
