/** A pattern of ts-pattern's, once it is read. */
import type { Node, Primitive } from "../../read/syntax/ast";
import type { Expression } from "../nodes";
import type { InlineCallback } from "../site";

/** The chain stays a call of the library. Its message is the reason, as `check` prints it. */
export class LeftToLibrary extends Error {}

export function leave(reason: string): never {
  throw new LeftToLibrary(reason);
}

/** The key of `P.select()`. The library uses this very string, so a user who names it gets the same. */
export const ANONYMOUS = "@ts-pattern/anonymous-select-key";

/** A function of the user's that a test calls. */
export interface Predicate {
  readonly node: Node;
  /** Set where its body is one expression, which may take the place of the call. */
  readonly inline?: InlineCallback;
}

/** What the code of a test may ask of its place. */
export interface Scope {
  /** A variable for a test to assign. */
  variable(hint: string): Expression;
  /** A function of one item, whose name is made from `hint`. */
  lambda(hints: readonly string[], body: (...items: Expression[]) => Expression): Expression;
  code(node: Node): Expression;
  call(predicate: Predicate, argument: Expression): Expression;
  global(name: string): Expression;
  helper(name: "matches" | "matchesField" | "everyIn"): Expression;
}

/** A test of the value alone, which runs none of the user's code. */
export interface Check {
  readonly kind: "check";
  /** The same for checks that mean the same. */
  readonly id: string;
  readonly rejectsUndefined?: boolean;
  /** The value stands more than once in its code. */
  readonly repeatsValue?: boolean;
  test(value: Expression, scope: Scope): Expression;
}

/** A name or another expression whose type is primitive. */
export interface Value {
  readonly kind: "value";
  readonly id: string;
  readonly node: Node;
  /** It is not `NaN` or a zero, so `===` does what `Object.is` does. A zero may have either sign. */
  readonly compares: "strictly" | "asZero" | "bySameValue";
  readonly rejectsUndefined: boolean;
}

export interface Tuple {
  readonly kind: "tuple";
  readonly first: readonly Pattern[];
  /** For the items between `first` and `last`, as one array. */
  readonly middle?: Pattern;
  readonly last: readonly Pattern[];
}

export type Collection =
  | { readonly kind: "array" | "set"; readonly item: Pattern }
  | { readonly kind: "map" | "record"; readonly key: Pattern; readonly item: Pattern };

export type Pattern =
  | Check
  | Value
  | Tuple
  | Collection
  | { readonly kind: "literal"; readonly value: Primitive }
  /** It may be any pattern, so the library judges it unless it turns out primitive. With `key`, for that field. */
  | { readonly kind: "foreign"; readonly node: Node; readonly key?: string }
  /** A pattern, then `node` in both of the roles that it may turn out to have: as a guard, and as a second pattern. */
  | { readonly kind: "either"; readonly node: Node; readonly parts: readonly [Pattern, Pattern, Pattern] }
  | { readonly kind: "when"; readonly predicate: Predicate }
  | { readonly kind: "object"; readonly fields: readonly (readonly [string, Pattern])[] }
  | { readonly kind: "and" | "or"; readonly parts: readonly Pattern[] }
  | { readonly kind: "not" | "optional"; readonly inner: Pattern }
  | { readonly kind: "select"; readonly key: string; readonly inner: Pattern };

export const ANY: Pattern = { kind: "and", parts: [] };

export const isAny = (pattern: Pattern): boolean => pattern.kind === "and" && pattern.parts.length === 0;

export function partsOf(pattern: Pattern): readonly Pattern[] {
  if ("parts" in pattern) return pattern.parts;
  if ("inner" in pattern) return [pattern.inner];
  if (pattern.kind === "object") return pattern.fields.map(([, field]) => field);
  if (pattern.kind === "tuple")
    return [...pattern.first, ...(pattern.middle ? [pattern.middle] : []), ...pattern.last];
  if (pattern.kind === "map" || pattern.kind === "record") return [pattern.key, pattern.item];
  return "item" in pattern ? [pattern.item] : [];
}

export const hasPart = (pattern: Pattern, ...kinds: Pattern["kind"][]): boolean =>
  kinds.includes(pattern.kind) || partsOf(pattern).some((part) => hasPart(part, ...kinds));

/** Such code can change the subject, so nothing that was read before it holds after it. */
export const runsCode = (pattern: Pattern): boolean => hasPart(pattern, "when", "foreign");

export const mayAssign = (pattern: Pattern): boolean =>
  hasPart(pattern, "object", "tuple", "record", "select");

export const sizeOf = (pattern: Pattern): number =>
  partsOf(pattern).reduce((size, part) => size + sizeOf(part), 1);

/** With repeats, except that the alternatives of a union may share a key. */
export function selectionKeys(pattern: Pattern): string[] {
  const lists = partsOf(pattern).map(selectionKeys);
  if (pattern.kind === "select") return [pattern.key, ...lists.flat()];
  if (pattern.kind !== "or") return lists.flat();
  return lists.reduce((keys, list) => [...keys, ...list.filter((key) => !keys.includes(key))], []);
}

/** The same for patterns that mean the same. Only for those that run no code and select nothing. */
export function idOf(pattern: Pattern): string {
  if ("id" in pattern) return `${pattern.kind} ${JSON.stringify(pattern.id)}`;
  if (pattern.kind === "literal") {
    const { value } = pattern;
    return typeof value === "string" ? JSON.stringify(value) : Object.is(value, -0) ? "-0" : String(value);
  }
  const keys = pattern.kind === "object" ? pattern.fields.map(([key]) => key) : [];
  const layout = pattern.kind === "tuple" ? [pattern.first.length, pattern.middle !== undefined] : keys;
  return `${pattern.kind}${JSON.stringify(layout)}(${partsOf(pattern).map(idOf).join()})`;
}

export function rejectsUndefined(pattern: Pattern): boolean {
  if (pattern.kind === "literal") return pattern.value !== undefined;
  if (pattern.kind === "or") return pattern.parts.every(rejectsUndefined);
  if (pattern.kind === "check" || pattern.kind === "value") return pattern.rejectsUndefined === true;
  return pattern.kind === "object" || pattern.kind === "tuple" || "item" in pattern;
}

/** Alternatives that test one and the same field become one test of that field, which a `switch` can take. */
export function anyOf(parts: readonly Pattern[]): Pattern {
  const fields = parts.flatMap((part) =>
    part.kind === "object" && part.fields.length === 1 ? part.fields : [],
  );
  const [first] = fields;
  const isPlain = (field: Pattern): boolean => !hasPart(field, "optional", "select") && !runsCode(field);
  if (
    first &&
    fields.length === parts.length &&
    fields.every(([key, field]) => key === first[0] && isPlain(field))
  )
    return { kind: "object", fields: [[first[0], anyOf(fields.map(([, field]) => field))]] };
  return { kind: "or", parts };
}
