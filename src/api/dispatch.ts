import type { Bound, IsSettled, LateAs } from "./bound";
import type { Keyed, Layout, NameOf, PayloadOf, PayloadTable, Tag, TagOf, VariantsByName } from "./enum";
import type { Fitting } from "./fit";
import { stub } from "./stub";
import type { Empty, Invalid, IsAny, Returned } from "./util";

type AnyKey<T> = T extends unknown ? keyof T : never;

/** The last argument of `forwardCall`, `match` and `asDyn`. It has to be written as a literal. */
export interface DispatchOptions<T = Record<string | number, unknown>> extends Layout {
  readonly tag?: (keyof NonNullable<T> & (string | number)) | ([T] extends [Tag | null] ? false : never);
  readonly payload?:
    | (AnyKey<NonNullable<T>> & (string | number))
    | false
    | PayloadTable<AnyKey<NonNullable<T>> & (string | number)>;
  /** The tags. With `tag` and `payload` too, or with `tag: false`, no type is read. */
  readonly variants?: readonly Tag[];
  /** A `null` or `undefined` subject gives `undefined`. */
  readonly optional?: boolean;
  /** `false` writes the callback once, not once for each variant: smaller, not faster. */
  readonly inline?: boolean;
}

/** Under `keyed`, a bare tag is a variant too. */
type Bare<Options> = Options extends Keyed ? Exclude<Tag, undefined> : never;

/** `T`, at a place that it is not inferred from. Unlike `NoInfer`, it leaves a union free to distribute. */
type Fixed<T> = [T][T extends unknown ? 0 : never];

/** The same for a type that may stay generic after the call. Inferring from a large union to its rules is slow. */
type FixedUntil<Parameter, T> = [T][Parameter extends unknown ? 0 : never];

/** The subject's type, or its constraint if it is a type parameter. `Other` is any other parameter of the call. */
type Subject<T, Other> = Bound<Fixed<T>, LateAs<Other>>;

type Absent<Options> = Options extends { readonly optional: true } ? undefined : never;
type Nullish<Options> = Options extends { readonly optional: true } ? null | undefined : never;

export interface ForwardCall {
  <
    T extends object | Nullish<Options> | Bare<Options>,
    Result,
    const Options extends DispatchOptions<T> = Empty,
  >(
    subject: T,
    callback: (payload: FixedUntil<Options, PayloadOf<T, Options>>) => Result,
    options?: Options & NoInfer<Fitting<Subject<T, Options>, Options>>,
  ): Result | Absent<Options>;
  <T extends object | Nullish<Options> | Bare<Options>, const Options extends DispatchOptions<T> = Empty>(
    subject: T,
    options?: Options & NoInfer<Fitting<Subject<T, Options>, Options>> & { readonly call?: never },
  ): PayloadOf<T, Options> | Absent<Options>;
}

/**
 * Calls the callback with the payload of whichever variant `subject` is. It becomes a `switch` with a
 * copy of the callback in each arm.
 *
 * @example
 * forwardCall(stack, s => s.poll());
 * forwardCall(stack).send(packet);
 */
export const forwardCall: ForwardCall = stub("forwardCall");

/**
 * The payload of whichever variant `subject` is.
 *
 * @example
 * const out: Write = asDyn(writer);
 */
export const asDyn: <
  T extends object | Nullish<Options> | Bare<Options>,
  const Options extends DispatchOptions<T> = Empty,
>(
  subject: T,
  options?: Options & NoInfer<Fitting<Subject<T, Options>, Options>>,
) => PayloadOf<T, Options> | Absent<Options> = stub("asDyn");

/** Stands where an arm is missing, so that the compiler's message names it. */
export interface MissingArm<Name> {
  readonly missingArm: Name;
}

/** Stands for an arm that no variant has. */
export interface UnknownArm<Name> {
  readonly unknownArm: Name;
}

type NullishName<T> = T extends null ? "null" : "undefined";

/** A union with a member such as `string & {}` has every name, and so none of its own. */
type IsOpen<Variants> = "\0" extends keyof Variants ? true : false;
type OwnNames<Variants> = IsOpen<Variants> extends true ? never : keyof Variants;

type Unnamed<Absent, Named> = Absent extends unknown
  ? NullishName<Absent> extends Named
    ? never
    : Absent
  : never;

type ArmsOver<
  Variants,
  Options extends Layout,
  Written extends PropertyKey,
  Result,
  Present,
  Absent,
  Names = Exclude<NullishName<Absent>, OwnNames<Variants>>,
  Missing = Exclude<keyof Variants, NameOf<Written>>,
  Left = Unnamed<Absent, Names & Written>,
> = {
  [Key in Written]: Key extends Names
    ? (absent: Key extends "null" ? null : undefined) => Result
    : Key extends Exclude<"_", OwnNames<Variants>>
      ? (
          rest: (IsOpen<Variants> extends true ? Present : Variants[Missing & keyof Variants]) | Left,
        ) => Result
      : NameOf<Key> extends keyof Variants
        ? (payload: PayloadOf<Variants[NameOf<Key> & keyof Variants], Options>) => Result
        : UnknownArm<Key>;
} & ("_" extends Exclude<Written, OwnNames<Variants>>
  ? unknown
  : { [Name in (Missing | MissingFor<Left, Names>) & string]: MissingArm<Name> });

/** Where a tag has taken the name `null`, only `_` can take a subject that is `null`. */
type MissingFor<Left, Names> = Left extends unknown
  ? NullishName<Left> extends Names
    ? NullishName<Left>
    : "_"
  : never;

/** The arms that `match` needs, given the keys that are written. */
export type Arms<T, Options extends Layout, Written extends PropertyKey, Result = unknown> =
  IsAny<T> extends true
    ? Record<Written, (payload: T) => Result>
    : ArmsOver<
        VariantsByName<T, Options>,
        Options,
        Written,
        Result,
        NonNullable<T>,
        Exclude<Extract<T, null | undefined>, Nullish<Options>>
      >;

type UntaggedKeys<V, Options extends Layout> = V extends object
  ? [TagOf<V, Options>] extends [never]
    ? keyof V
    : never
  : never;

type ArmsOrAdvice<T, Options extends Layout, Written extends PropertyKey, Result> =
  boolean extends IsSettled<TagOf<T, Options>, LateAs<Written>>
    ? Invalid<"the variants of this generic type cannot be listed: write match(x as Union, ...)">
    : [Written & UntaggedKeys<T, Options>] extends [never]
      ? Arms<T, Options, Written, Result>
      : Invalid<"these arms are named after keys: add the option { keyed: true }">;

type Anything = Empty | null | undefined | void;

/** Always `Result`. The other branch lets the type that the caller expects keep the arms' literals from widening. */
type Hinted<Result, Expected> = [Expected, 0] extends [unknown, 1] ? Expected : Result;

/**
 * Runs the arm for the variant that `subject` is. Each arm gets its payload, and `_` gets any other
 * variant whole. `null` and `undefined` have arms of those names. It becomes a `switch`.
 *
 * @example
 * match(stack, { Tun: s => s.fd, Tap: s => s.mac, _: rest => rest.kind });
 */
export const match: <
  T extends object | string | number | boolean | null | undefined,
  Written extends PropertyKey,
  Given,
  Expected,
  const Options extends DispatchOptions<Subject<T, Written>> = Empty,
>(
  subject: T,
  arms: ArmsOrAdvice<Subject<T, Options>, Options, Written, NoInfer<Expected> | Anything> &
    Given &
    Record<PropertyKey, (payload: never) => NoInfer<Expected> | Anything>,
  options?: Options & NoInfer<Fitting<Subject<T, Options>, Options>>,
) => Hinted<Returned<Given[keyof Given]>, Expected> | Absent<Options> = stub("match");
