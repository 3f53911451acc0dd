/**
 * The constraint of a type parameter, as a type that the compiler can list. A conditional type on a
 * parameter is never resolved, but inference for a mapped type does look through it to the constraint.
 *
 * `Late` is `LateAs` another parameter of the function: open where that is declared, `unknown` at a call.
 * Without it they would resolve once and for all, for the declaration's own parameter.
 */
import type { Empty } from "./util";

export type LateAs<Parameter> = [Parameter] extends [unknown] ? unknown : never;

type Settled<T> = [T] extends [unknown] ? true : "open";

/** Where the inferred type does not fit its constraint, the constraint takes its place. */
export type IsSettled<T, Late> = { probe: Settled<T> } & Late extends
  { probe: infer Found extends boolean } | Empty
  ? Found
  : never;

/** In a function, so that no member is dropped for being a subtype of another. */
type Boxes<T> = T extends unknown ? { box: (member: T) => T } : never;
type Boxed<Contents> = { [K in keyof Contents]: { box: Contents[K] } };
type Unboxed<Box> = Box extends (member: never) => infer Member ? Member : never;

type ConstraintOf<T, Late> = { all: Boxes<T> } & Late extends Boxed<infer Contents> | Empty
  ? Unboxed<Contents["all" & keyof Contents]>
  : never;

/** `T`, with each type parameter among its members replaced by its constraint. */
export type Bound<T, Late> = IsSettled<T, Late> extends true ? T : ConstraintOf<T, Late>;
