/**
 * The result of a `finish` that has type parameters. No type can call a generic function: `infer` gives
 * its result with each parameter at its constraint. But a type can ask whether the function fits a
 * signature. So each part of that result is narrowed to a part of the value, where `tsc` agrees.
 */
import type { IsSettled } from "./bound";
import type { Invalid, IsAny, IsNever, Returned, Same } from "./util";

type Shallower = [never, 0, 1, 2, 3];
type AnyFunction = (...args: never[]) => unknown;

/** The types that `Value` is made of, each in a tuple, so that a union stays whole. */
type Parts<Value, Depth extends number> =
  IsAny<Value> extends true ? never : [Value] | (Depth extends 0 ? never : Inside<Value, Shallower[Depth]>);

type Inside<Value, Depth extends number> = Value extends string | number | boolean | bigint | symbol
  ? never
  : Value extends AnyFunction
    ? Parts<Returned<Value>, Depth>
    : Value extends PromiseLike<infer Item>
      ? Parts<Item, Depth>
      : Value extends Iterable<infer Item>
        ? Parts<Item, Depth> | (Item extends readonly [infer A, infer B] ? [A] | [B] : never)
        : { [K in keyof Value]-?: Parts<Value[K], Depth> }[keyof Value];

/** A result that has `Part` at the end of `Path`, and anything elsewhere. */
type Holding<Path, Part> = Path extends [...infer Outer, infer Step]
  ? Holding<
      Outer,
      Step extends "promise"
        ? PromiseLike<Part>
        : Step extends "item"
          ? Iterable<Part>
          : { [K in keyof Step]: Part } & object
    >
  : Part;

/** The candidates that are narrower than `Known`, and that the function does give at `Path`. */
type Confirmed<F, Value, Path, Known, Candidate> = Candidate extends [Known]
  ? [Known] extends Candidate
    ? never
    : F extends (value: Value) => Holding<Path, Candidate[0]>
      ? Candidate
      : never
  : never;

/** Those that lie within all the others. */
type Narrowest<Found, All = Found> = Found extends [unknown]
  ? [All extends unknown ? (Found extends All ? never : All) : never] extends [never]
    ? Found[0]
    : never
  : never;

/** The first of these that has any candidate. */
type FirstOf<Groups, Otherwise> = Groups extends [infer Found, ...infer Rest]
  ? [Narrowest<Found>] extends [never]
    ? FirstOf<Rest, Otherwise>
    : Narrowest<Found>
  : Otherwise;

type Widened<Candidate, By> = Candidate extends [infer Part] ? [Part | By] : never;

/** No value has this type, so only a result that is `any` or `never` fits it. */
type Nothing = { readonly nothing: never } & symbol;

type Narrowed<F, Value, Path extends unknown[], Known, Candidates = Parts<Value, 3>> =
  IsAny<Known> extends true
    ? Known
    : F extends (value: Value) => Holding<Path, Nothing>
      ? Known
      : FirstOf<
          [
            Confirmed<F, Value, Path, Known, Candidates>,
            Confirmed<F, Value, Path, Known, Widened<Candidates, undefined> | Widened<Candidates, null>>,
          ],
          Path["length"] extends 4 ? Known : Unchanged<Known, NarrowedInside<F, Value, Path, Known>>
        >;

/** Keeps a type's own name where nothing in it was narrowed, and a class that a copy is not. */
type Unchanged<Known, Changed> = [Known] extends [Changed]
  ? Known
  : [Changed] extends [Known]
    ? Changed
    : Known;

type NarrowedInside<F, Value, Path extends unknown[], Known, Whole = Known> =
  Known extends Promise<infer Item>
    ? Promise<Narrowed<F, Value, [...Path, "promise"], Item>>
    : Known extends ReadonlyMap<infer Key, infer Item>
      ? MapLike<
          Known,
          Narrowed<F, Value, [...Path, "item", { 0: 0 }], Key>,
          Narrowed<F, Value, [...Path, "item", { 1: 0 }], Item>
        >
      : Known extends ReadonlySet<infer Item>
        ? SetLike<Known, Narrowed<F, Value, [...Path, "item"], Item>>
        : Known extends AnyFunction
          ? Known
          : Known extends object
            ? { [K in keyof Known]: Narrowed<F, Value, [...Path, StepTo<Known, K, Whole>], Known[K]> }
            : Known;

/** An object with that key alone, which is optional unless every member of a union has it. In a mapped array the key is `number`. */
type StepTo<Known, K extends keyof Known, Whole> = [Known, number] extends [readonly unknown[], K]
  ? "item"
  : [Whole] extends [Record<K, unknown>]
    ? Record<K, 0>
    : Partial<Record<K, 0>>;
type SetLike<Known, Item> = Known extends Set<unknown> ? Set<Item> : ReadonlySet<Item>;
type MapLike<Known, Key, Item> =
  Known extends Map<unknown, unknown> ? Map<Key, Item> : ReadonlyMap<Key, Item>;

/** Whatever way a result was found, it counts only if the function gives it. */
type Checked<F, Value, Result, Otherwise> = F extends (value: Value) => Result ? Result : Otherwise;

/** `Declared` is the second type argument of `defineStruct`: its `result` is a function of `this["value"]`. */
type Applied<F, Value, Declared> = Declared & { readonly value: Value } extends {
  readonly result: infer Result;
}
  ? Checked<F, Value, Result, Invalid<"finish does not turn these fields into the declared result">>
  : never;

/** A function that has no type parameters fits its own signature at their constraints. */
type IsGeneric<F> = F extends (value: infer Taken) => infer Known
  ? ((value: Taken) => Known) extends F
    ? false
    : true
  : false;

/** Inside a generic function the search has no end, and its result no members. */
type OrElse<Result, Otherwise, Late> = IsSettled<Result, Late> extends true ? Result : Otherwise;

export type Finished<F, Value, Finishing, Late> = [Extract<Finishing, { readonly result: unknown }>] extends [
  never,
]
  ? IsGeneric<F> extends true
    ? OrElse<Checked<F, Value, Narrowed<F, Value, [], Returned<F>>, Returned<F>>, Returned<F>, Late>
    : Returned<F>
  : Applied<F, Value, Finishing>;

type Yielded<Value> = Value extends Iterable<infer Item> | PromiseLike<infer Item> ? Item : Returned<Value>;

type Openness<Value> = IsAny<Value> extends true ? "any" : unknown extends Value ? "unknown" : never;

/** Whether a field looks like a type parameter's: it is or gives `unknown`. One with `any` asks for that in the result. */
export type HasOpenField<T> = Same<
  {
    [K in keyof T]-?: Openness<T[K]> | (IsAny<T[K]> extends true ? never : Openness<Yielded<T[K]>>);
  }[keyof T],
  "unknown"
>;

/** Not `never` where `F` is generic, unless `T` is its argument's type and has fields that are `Generic`. */
export type Misfit<T, F, Generic> = F extends (value: infer Taken) => unknown
  ? [Taken, keyof T, IsNever<Generic>] extends [T, keyof Taken, false]
    ? never
    : IsGeneric<F> extends true
      ? "finish takes another type"
      : never
  : never;
