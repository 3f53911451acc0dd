import type * as t from "@babel/types";
import { isIdentifierName, needsComputedKey, type Variable } from "../plan/nodes";

export const identifier = ({ name }: Variable): t.Identifier => ({ type: "Identifier", name });
export const comment = (value: string): t.Comment[] => [{ type: "CommentBlock", value }];
export const ignoredByCoverage = (uncovered: boolean | undefined): t.Comment[] | undefined =>
  uncovered ? comment(" istanbul ignore next ") : undefined;

export function keyOf(name: string): { key: t.Identifier | t.StringLiteral; computed: boolean } {
  const computed = needsComputedKey(name);
  return {
    key: isIdentifierName(name) && !computed ? identifier({ name }) : { type: "StringLiteral", value: name },
    computed,
  };
}

export function literalNode(value: string | number | boolean | null): t.Expression {
  if (value === null) return { type: "NullLiteral" };
  if (typeof value === "string") return { type: "StringLiteral", value };
  return typeof value === "number" ? { type: "NumericLiteral", value } : { type: "BooleanLiteral", value };
}
