import type { Built, MaybeName, MissingField, RepeatedField } from "./builder";
import type { AcceptedBy, HasAny, Or, RulesOf, StructOptions, StructProblems } from "./struct-options";
import { stub } from "./stub";
import type { Empty, Given, Listed, RequiredKeys, Returned, Unless } from "./util";

/** Takes the place of a `repeat` setter that has reached its `max`. */
export interface TooManyItems<Name, Max> {
  readonly tooManyItems: [Name, Max];
}

/** Takes the place of `build` while a `repeat` field is under its `min`. */
export interface TooFewItems<Names> {
  readonly tooFewItems: Names;
}

export type BuildOutcome<Value, Failure = Error> = { ok: true; value: Value } | { ok: false; error: Failure };

/** In the state of a builder that started from a whole value, and so lacks nothing. */
type Complete = "*";
/** Beside that, where the value may lack optional fields, which then stay absent. */
type Sparse = "*?";

type IsMutable<Options> = [Given<Options, "kind">] extends [never]
  ? false
  : Given<Options, "kind"> extends "mutable"
    ? true
    : false;
type Text<K> = `${K & (string | number)}`;
type Affixed<
  Options,
  Stem extends string,
> = `${Or<Given<Options, "prefix">, ""> extends infer Prefix extends string ? (Prefix extends "" ? Stem : `${Prefix}${Capitalize<Stem>}`) : never}${Or<Given<Options, "suffix">, ""> & string}`;

type SetterName<T, Options, K extends keyof T, Rules = RulesOf<T, Options, K>> =
  K extends Listed<Options, "start">
    ? never
    : HasAny<Rules, "skip"> extends true
      ? never
      : Or<Given<Rules, "rename"> & string, Affixed<Options, Or<Given<Rules, "repeat"> & string, Text<K>>>>;

type FieldsWith<T, Options, Names> = {
  [K in keyof T]-?: HasAny<RulesOf<T, Options, K>, Names> extends true ? K : never;
}[keyof T];
type AlwaysPresent<T, Options> = FieldsWith<T, Options, "default" | "skip" | "repeat" | "flag">;
type Needed<T, Options> = Exclude<RequiredKeys<T>, AlwaysPresent<T, Options>>;
type HasMaybe<T, Options> = Exclude<keyof T, Needed<T, Options> | FieldsWith<T, Options, "repeat" | "flag">>;

type SetterArguments<Value, Rules> =
  HasAny<Rules, "flag"> extends true
    ? []
    : HasAny<Rules, "into"> extends true
      ? Given<Rules, "into"> extends (...args: infer Args) => unknown
        ? Args
        : never
      : [value: AcceptedBy<Value, Rules>];

/** A state counts items as `"tags#1" | "tags#2"`, and only as far as a bound needs. */
type Counted<K, Count> = `${Text<K>}#${Count & number}`;
type NextCount<State, K, Limit, Seen extends 0[] = [0]> =
  Counted<K, Seen["length"]> extends State
    ? Seen["length"] extends Limit
      ? never
      : NextCount<State, K, Limit, [...Seen, 0]>
    : Counted<K, Seen["length"]>;
type Reached<State, K, Bound> = Bound extends 0 ? true : Counted<K, Bound> extends State ? true : false;

type Next<T, Options, State, Types, Added> =
  IsMutable<Options> extends true
    ? StructBuilder<T, Options, State, Types>
    : StructBuilder<T, Options, State | Added, Types>;

type RepeatSetter<
  T,
  Options,
  State,
  Types,
  K extends keyof T,
  Rules,
  Limit = Or<Given<Rules, "max">, Or<Given<Rules, "min">, 0>>,
> = IsMutable<Options> | Reached<State, K, Or<Given<Rules, "max">, -1>> extends infer Full
  ? [Full, IsMutable<Options>] extends [false, false] | [boolean, true]
    ? (
        ...args: SetterArguments<Required<T>[K], Rules>
      ) => Next<
        T,
        Options,
        Sparse extends State ? State | K : State,
        Types,
        Limit extends 0 ? never : NextCount<State, K, Limit>
      >
    : TooManyItems<K, Limit>
  : never;

type Setter<T, Options, State, Types, K extends keyof T, Rules = RulesOf<T, Options, K>> =
  HasAny<Rules, "repeat"> extends true
    ? RepeatSetter<T, Options, State, Types, K, Rules>
    : [Extract<State, K | `${Text<K>}?`>, IsMutable<Options>] extends [never, false] | [unknown, true]
      ? [HasAny<Rules, "generic">, HasAny<Rules, "into">, IsMutable<Options>] extends [true, false, false]
        ? <Value extends Required<T>[K]>(
            value: Value,
          ) => StructBuilder<T, Options, State | K, Types & Record<K, Value>>
        : (...args: SetterArguments<Required<T>[K], Rules>) => Next<T, Options, State, Types, K>
      : RepeatedField<K>;

type OrAbsent<Args> = Args extends [infer First, ...infer Rest]
  ? [] extends Rest
    ? [value: First | undefined, ...Rest]
    : Args | [value: undefined]
  : Args | [value: undefined];

type MaybeSetter<T, Options, State, Types, K extends keyof T, Rules = RulesOf<T, Options, K>> = [
  Extract<State, K | `${Text<K>}?`>,
] extends [never]
  ? [HasAny<Rules, "generic">, HasAny<Rules, "into">, IsMutable<Options>] extends [true, false, false]
    ? <Value extends Required<T>[K]>(
        value: Value | undefined,
      ) => StructBuilder<T, Options, State | `${Text<K>}?`, Types & Record<K, Value>>
    : (
        ...args: OrAbsent<SetterArguments<Required<T>[K], Rules>>
      ) => Next<T, Options, State, Types, `${Text<K>}?`>
  : RepeatedField<K>;

/** The type of a `generic` field: that of the value, of the default, or either after `maybe`. */
type GenericType<
  T,
  Options,
  State,
  Types,
  K extends keyof T,
  Rules = RulesOf<T, Options, K>,
  Value = K extends keyof Types ? Types[K] : Or<Returned<Given<Rules, "into">>, Required<T>[K]>,
  Fallback = Returned<Given<Rules, "default"> | Given<Rules, "skip">>,
> =
  IsMutable<Options> extends true
    ? Required<T>[K]
    : K extends State
      ? Value
      : Complete extends State
        ? Required<T>[K]
        : `${Text<K>}?` extends State
          ? Value | Fallback
          : Or<Fallback, Required<T>[K]>;

type StructValue<T, Options, State, Types> = Built<
  T,
  State | (Sparse extends State ? never : AlwaysPresent<T, Options>),
  { [K in FieldsWith<T, Options, "generic">]: GenericType<T, Options, State, Types, K> }
>;

/** What `build()` returns. */
export type StructResult<T, Options, State = never, Types = Empty> =
  HasAny<Options, "finish"> extends true
    ? Returned<Given<Options, "finish">>
    : HasAny<Options, "freeze"> extends true
      ? Readonly<StructValue<T, Options, State, Types>>
      : StructValue<T, Options, State, Types>;

type Short<T, Options, State, K = FieldsWith<T, Options, "min">> = K extends keyof T
  ? Reached<State, K, Given<RulesOf<T, Options, K>, "min">> extends true
    ? never
    : K
  : never;

type Build<
  T,
  Options,
  State,
  Types,
  Missing = Exclude<Needed<T, Options>, State>,
  Finish = () => StructResult<T, Options, State, Types>,
> = true extends IsMutable<Options> | (Complete extends State ? true : false)
  ? Finish
  : [Missing] extends [never]
    ? [Short<T, Options, State>] extends [never]
      ? Finish
      : TooFewItems<Short<T, Options, State>>
    : MissingField<Missing>;

/** The builder of a struct, on which the fields in `State` are set. `BuilderOf` names it more briefly. */
export type StructBuilder<T, Options, State = never, Types = Empty> = {
  // A setter keeps its field's doc comment only in a mapped type that renames nothing.
  readonly [K in keyof T as K extends SetterName<T, Options, K> ? K : never]-?: Setter<
    T,
    Options,
    State,
    Types,
    K
  >;
} & {
  readonly [K in keyof T as Exclude<SetterName<T, Options, K>, K>]-?: Setter<T, Options, State, Types, K>;
} & {
  readonly [
    K in keyof T as K extends HasMaybe<T, Options> ? MaybeName<SetterName<T, Options, K>> : never
  ]-?: MaybeSetter<T, Options, State, Types, K>;
} & {
  readonly [Name in Or<Given<Given<Options, "names">, "build"> & string, "build">]: Build<
    T,
    Options,
    State,
    Types
  >;
} & {
  /** Like `build()`, but gives the error instead of throwing it. */
  readonly tryBuild: () => BuildOutcome<
    StructResult<T, Options, State, Types>,
    Or<Returned<Given<Options, "error">>, Error>
  >;
};

type OneArgument<Args> = Args extends [unknown, unknown, ...unknown[]]
  ? Args
  : Args extends readonly unknown[]
    ? Args[0]
    : never;
type Argument<
  T,
  Options,
  K extends keyof T,
  Rules = RulesOf<T, Options, K>,
  One = OneArgument<SetterArguments<Required<T>[K], Rules>>,
> =
  HasAny<Rules, "flag"> extends true
    ? boolean
    : HasAny<Rules, "repeat"> extends true
      ? Iterable<One>
      : K extends Needed<T, Options>
        ? One
        : One | undefined;
type Arguments<T, Options, Names> = {
  -readonly [At in keyof Names]: Argument<T, Options, Names[At] & keyof T>;
} extends infer Args extends unknown[]
  ? Args
  : [];
type Opened<T, Options, K> = K extends Needed<T, Options> ? K : `${Text<K>}?`;

type From<T, Options> = [Exclude<AlwaysPresent<T, Options>, RequiredKeys<T>>] extends [never]
  ? (value: T) => StructBuilder<T, Options, Complete>
  : {
      (value: Built<T, AlwaysPresent<T, Options>>): StructBuilder<T, Options, Complete>;
      (value: T): StructBuilder<T, Options, Complete | Sparse>;
    };

declare const definition: unique symbol;

/** What `defineStruct` generates: exactly what the options ask for. */
export type StructCompanion<T, Options> = {
  readonly [Name in Or<Given<Given<Options, "names">, "builder"> & string, "builder">]: (
    ...args: Arguments<T, Options, Or<Given<Options, "start">, []>>
  ) => StructBuilder<T, Options, Opened<T, Options, Listed<Options, "start">>>;
} & (HasAny<Options, "new"> extends true
  ? {
      readonly new: (
        ...args: Arguments<T, Options, Given<Options, "new">>
      ) => StructResult<T, Options, Opened<T, Options, Listed<Options, "new">>>;
    }
  : unknown) &
  ("default" extends Listed<Options, "derive">
    ? { readonly default: () => StructResult<T, Options> }
    : unknown) &
  ("from" extends Listed<Options, "derive"> ? { readonly from: From<T, Options> } : unknown) & {
    /** Only carries the types. */
    readonly [definition]?: [T, Options];
  };

/**
 * The type of a half-built builder.
 *
 * @example
 * export type WithHost = BuilderOf<typeof Server, "host">;
 */
export type BuilderOf<Struct, State = never> = Struct extends {
  readonly [definition]?: [infer T, infer Options];
}
  ? StructBuilder<T, Options, State | Opened<T, Options, Listed<Options, "start">>>
  : never;

/**
 * Generates a builder with defaults, conversions and checks. A complete chain in the same file
 * becomes an object literal.
 *
 * @example
 * export const Server = defineStruct<Server>()({ fields: { port: { default: () => 8080 } } });
 * Server.builder().host("a").build();
 */
export const defineStruct: <T extends object>() => <const Options extends StructOptions<T>>(
  options: Options & NoInfer<Unless<StructProblems<T, Options>>>,
) => StructCompanion<T, Options> = stub("defineStruct");
