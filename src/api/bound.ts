/**
 * The constraint of a type parameter, as a type that the compiler can list. A conditional type on a
 * parameter is never resolved, but inference for a mapped type does look through it to the constraint.
 *
 * `Late` has to be a type parameter where these are declared and `unknown` where they are used.
 * Without it they would resolve once and for all, for the declaration's own parameter.
 */
import type { Empty } from "./util";

type Settled<T> = [T] extends [unknown] ? true : "open";

/** Where the inferred type does not fit its constraint, the constraint takes its place. */
type IsSettled<T, Late> = { probe: Settled<T> } & Late extends { probe: infer Found extends boolean } | Empty
  ? Found
  : never;

/** In a function, so that no member is dropped for being a subtype of another. */
type Boxes<T> = T extends unknown ? { box: (member: T) => T } : never;
type Boxed<Contents> = { [K in keyof Contents]: { box: Contents[K] } };
type Unboxed<Box> = Box extends (member: never) => infer Member ? Member : never;

type ConstraintOf<T, Late> = { all: Boxes<T> } & Late extends Boxed<infer Contents> | Empty
  ? Unboxed<Contents["all" & keyof Contents]>
  : never;

/** Stands for a type such as `Readonly<T>`, which is generic and has no constraint to take its place. */
export interface Unbound {
  readonly unbound: true;
}

type OrUnbound<T, Late> = IsSettled<T, Late> extends true ? T : Unbound;

/** `T`, with each type parameter among its members replaced by its constraint. */
export type Bound<T, Late> = IsSettled<T, Late> extends true ? T : OrUnbound<ConstraintOf<T, Late>, Late>;
