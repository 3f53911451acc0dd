import { isBare, mayMatch, type Tag } from "../../read/facts/layout";
import type { Node } from "../../read/syntax/ast";
import type { Context } from "../context";
import * as js from "../js";
import type { Expression } from "../nodes";
import type { Union } from "./subject";

export function isOneOf(value: Expression, tags: readonly (Tag | null)[]): Expression {
  if (tags.length > 3) return js.invoke(js.array(tags.map(js.literal)), "includes", value);
  return js.anyOf(tags.map((tag) => js.equals(value, js.literal(tag))));
}

/** With no type to rule it out, a string may stand among tuples, and its characters would pass for elements. */
export const mayHoldText = ({ type, tagKey }: Union): boolean => !type && typeof tagKey === "number";

const isStringKey = (key: Union["tagKey"]): boolean => key === "length" || /^\d+$/.test(String(key));

const hasUndefinedTag = ({ variants }: Union): boolean => variants.some(({ tag }) => tag === undefined);

/** Tests for the primitives that stand among the objects of a union, if there are any. */
export function isPrimitive(union: Union, subject: Expression): Expression | undefined {
  const kinds = new Set<string>(union.variants.filter(isBare).map(({ tag }) => typeof tag));
  // A primitive has no tag, which would pass for the tag `undefined`.
  for (const { type } of hasUndefinedTag(union) ? (union.others ?? []) : [])
    if (type.kind === "keyword") kinds.add(type.name);
  const hasText = union.others?.some(({ type }) => type.kind === "keyword" && type.name === "string");
  if ((hasText && isStringKey(union.tagKey)) || mayHoldText(union)) kinds.add("string");
  const tests = [...kinds].map((kind) => js.equals(js.unary("typeof", subject), js.literal(kind)));
  return tests.length > 0 ? js.anyOf(tests) : undefined;
}

export interface Outsiders {
  readonly primitives: boolean;
  readonly nullish: boolean;
  /** `_` has to get the values that lack a tag, though another arm is named `null` or `undefined`. */
  readonly tagless?: boolean;
}

/**
 * Reads the tag. A primitive, `null` or `undefined` is its own, unless only an object has that tag:
 * then it gives `NaN`, which no arm equals.
 */
export function tagOf(
  context: Context,
  union: Union,
  subject: Expression,
  outsiders: Outsiders,
  place: Node,
): Expression {
  if (union.tagKey === undefined) return subject;
  const read = js.member(subject, union.tagKey);
  const hidesAbsence = outsiders.tagless && !union.partial && !hasUndefinedTag(union);
  const field = hidesAbsence ? js.binary(read, "??", context.global("NaN", place)) : read;
  const primitive = outsiders.primitives ? isPrimitive(union, subject) : undefined;
  const tests = [
    ...(outsiders.nullish ? [js.binary(subject, "==", js.literal(null))] : []),
    ...(primitive ? [primitive] : []),
  ];
  if (tests.length === 0) return field;
  const wide = (union.others ?? []).filter(({ type }) => type.kind === "keyword");
  const taken = union.variants
    .filter((variant) => !isBare(variant))
    .map(({ tag }) => tag)
    .filter((tag) =>
      tag === undefined ? outsiders.nullish : primitive && wide.some(({ pattern }) => mayMatch(pattern, tag)),
    );
  const own =
    taken.length > 0 ? js.choose(isOneOf(subject, taken), context.global("NaN", place), subject) : subject;
  return js.choose(js.anyOf(tests), own, field);
}
