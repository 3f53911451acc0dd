/** The nodes of SWC's that hold no generated node, and so need no writer. */
import { isIdentifierName, needsComputedKey } from "../../src/plan/nodes";
import { byteString, float, NO_SPAN, tag, type Tagged, type Value } from "./cbor";
import { Expr } from "./tags";

export const NONE: Value = [];

export const some = (value: Value | undefined): Value => (value === undefined ? NONE : [value]);
export const stringOf = (text: string): Value => [NO_SPAN, byteString(text), NONE];
export const classOf = (members: Value[]): Tagged =>
  tag(Expr.class, [NONE, [NO_SPAN, 0, NONE, members, NONE, false, NONE, NONE, NONE]]);

export function literal(value: string | number | boolean | null): Tagged {
  if (value === null) return tag(Expr.literal, tag(3, NO_SPAN));
  if (typeof value === "string") return tag(Expr.literal, tag(1, stringOf(value)));
  return tag(
    Expr.literal,
    typeof value === "number" ? tag(4, [NO_SPAN, float(value), NONE]) : tag(2, [NO_SPAN, value]),
  );
}

export function keyOf(name: string, span: Value = NO_SPAN): Value {
  if (needsComputedKey(name)) return tag(4, [span, literal(name)]);
  return isIdentifierName(name) ? tag(1, [NO_SPAN, name]) : tag(2, stringOf(name));
}
