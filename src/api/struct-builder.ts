import type { MissingField, Pipe, Repeated, RepeatedOptional, Use } from "./builder";
import type {
  AlwaysPresent,
  BuildName,
  FieldsWith,
  Infers,
  IsMutable,
  Needed,
  OneArgument,
  MethodNamed,
  OtherNames,
  PlainSetters,
  SetterArguments,
  Text,
} from "./struct-fields";
import type { HasAny, Or, RulesOf } from "./struct-options";
import type { Complete, GenericType, Present, Sparse, StructResult } from "./struct-result";
import type { Empty, Given, RequiredKeys, Returned } from "./util";

/** Takes the place of a `repeat` setter that has reached its `max`. */
export interface TooManyItems<Name, Max> {
  readonly tooManyItems: [Name, Max];
}

/** Takes the place of `build` while a `repeat` field is under its `min`. */
export interface TooFewItems<Names> {
  readonly tooFewItems: Names;
}

export type BuildOutcome<Value, Failure = Error> = { ok: true; value: Value } | { ok: false; error: Failure };

/** A state counts items as `"tags#1" | "tags#2"`, and only as far as a bound needs. */
type Counted<K, Count> = `${Text<K>}#${Count & number}`;
/** In the state after `all`, whose items only the running program can count. */
type Uncounted<K> = `${Text<K>}#*`;
type NextCount<State, K, Limit, Seen extends 0[] = [0]> =
  Counted<K, Seen["length"]> extends State
    ? Seen["length"] extends Limit
      ? never
      : NextCount<State, K, Limit, [...Seen, 0]>
    : Counted<K, Seen["length"]>;
type Reached<State, K, Bound> = Bound extends 0 ? true : Counted<K, Bound> extends State ? true : false;

type Short<T, Options, State, K = FieldsWith<T, Options, "min">> = K extends keyof T
  ? Uncounted<K> extends State
    ? never
    : Reached<State, K, Given<RulesOf<T, Options, K>, "min">> extends true
      ? never
      : K
  : never;

/** What a setter gives, in the form that `Builder` has. */
type Next<_, T, Options, State, Types, Added> = {
  called: StructBuilder<T, Options, State | (IsMutable<Options> extends true ? never : Added), Types>;
  compared: unknown;
}[Use<_>];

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
    ? (<_ extends never = never>(
        ...args: SetterArguments<Required<T>[K], Rules>
      ) => Next<
        // Two builders do have to agree on how many more items they take.
        Limit extends 0 ? _ : never,
        T,
        Options,
        Sparse extends State ? State | K : State,
        Types,
        Limit extends 0 ? never : NextCount<State, K, Limit>
      >) &
        (HasAny<Rules, "min"> extends true ? { readonly isShort?: Short<T, Options, State, K> } : unknown)
    : TooManyItems<K, Limit>
  : never;

type AllSetter<T, Options, State, Types, K extends keyof T, Rules = RulesOf<T, Options, K>> = <
  _ extends never = never,
>(
  items: Iterable<OneArgument<SetterArguments<Required<T>[K], Rules>>>,
) => Next<_, T, Options, State, Types, HasAny<Rules, "min"> extends true ? Uncounted<K> : never>;

type IsOpen<State, K, Rules> = [Extract<State, K | `${Text<K>}?`>] extends [never]
  ? true
  : HasAny<Rules, "overwritable">;

type Without<Types, K> = K extends keyof Types ? Omit<Types, K> : Types;

type Setter<T, Options, State, Types, K extends keyof T, Rules = RulesOf<T, Options, K>> =
  HasAny<Rules, "repeat"> extends true
    ? RepeatSetter<T, Options, State, Types, K, Rules>
    : true extends IsOpen<State, K, Rules> | IsMutable<Options>
      ? Infers<Options, Rules> extends true
        ? <Value extends Required<T>[K], _ extends never = never>(
            value: Value,
          ) => Next<_, T, Options, State, Without<Types, K> & Record<K, Value>, K>
        : <_ extends never = never>(
            ...args: SetterArguments<Required<T>[K], Rules>
          ) => Next<_, T, Options, State, Types, K>
      : Repeated<T, State, Types, K, Needed<T, Options>>;

type OrAbsent<Args> = Args extends [infer First, ...infer Rest]
  ? [] extends Rest
    ? [value: First | undefined, ...Rest]
    : Args | [value: undefined]
  : Args | [value: undefined];

/** What an `overwritable` field holds if `maybe` leaves it as it is. */
type Earlier<T, State, Types, K extends keyof T> = K extends keyof Types
  ? Types[K]
  : [Extract<State, K | `${Text<K>}?`>] extends [never]
    ? never
    : Required<T>[K];

type MaybeSetter<T, Options, State, Types, K extends keyof T, Rules = RulesOf<T, Options, K>> =
  IsOpen<State, K, Rules> extends true
    ? Infers<Options, Rules> extends true
      ? <Value extends Required<T>[K], _ extends never = never>(
          value: Value | undefined,
        ) => Next<
          _,
          T,
          Options,
          State,
          Without<Types, K> & Record<K, Value | Earlier<T, State, Types, K>>,
          `${Text<K>}?`
        >
      : <_ extends never = never>(
          ...args: OrAbsent<SetterArguments<Required<T>[K], Rules>>
        ) => Next<_, T, Options, State, Types, `${Text<K>}?`>
    : RepeatedOptional<K>;

/** The fields that have to be set before a getter has anything to give. */
type Awaits<T, Options, State, K extends keyof T, Rules> = true extends
  | IsMutable<Options>
  | HasAny<Options, "instance">
  | ([Extract<State, K | Complete>] extends [never] ? false : true)
  ? never
  : HasAny<Rules, "default"> extends true
    ? Given<Rules, "default"> extends true | (() => unknown)
      ? never
      : Exclude<Needed<T, Options>, State> | Short<T, Options, State>
    : true extends HasAny<Rules, "flag" | "repeat"> | (`${Text<K>}?` extends State ? true : false)
      ? never
      : K;

/** As a union it cannot be called, but a builder that has the field fits it. */
type Getter<
  T,
  Options,
  State,
  Types,
  K extends keyof T,
  Rules = RulesOf<T, Options, K>,
  Missing = Awaits<T, Options, State, K, Rules>,
  Value = HasAny<Rules, "generic"> extends true ? GenericType<T, Options, State, Types, K> : Required<T>[K],
  Certain =
    Present<T, Options, State> | (RequiredKeys<T> & (Complete extends State ? K : AlwaysPresent<T, Options>)),
> = [Missing] extends [never]
  ? () => K extends Certain ? Value : Value | undefined
  : MissingField<Missing> | (() => unknown);

type OtherMethod<T, Options, State, Types, Method> = Method extends [
  unknown,
  infer Role,
  infer K extends keyof T,
]
  ? Role extends "set"
    ? Setter<T, Options, State, Types, K>
    : Role extends "maybe"
      ? MaybeSetter<T, Options, State, Types, K>
      : Role extends "all"
        ? AllSetter<T, Options, State, Types, K>
        : Getter<T, Options, State, Types, K>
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

type PipeOf<T, Options> = "pipe" extends
  PlainSetters<T, Options> | OtherNames<T, Options> | BuildName<Options>
  ? unknown
  : Pipe;

/**
 * `unknown` in every use. To infer a builder's state, `tsc` first works out how the builder varies with
 * each parameter. As the first thing that it compares, this ends that long search at once.
 */
type Invariant<Options, Others> = Options extends unknown
  ? unknown
  : (same: [Options, Others]) => [Options, Others];

/** The builder of a struct, on which the fields in `State` are set. `BuilderOf` names it more briefly. */
export type StructBuilder<T, Options, State = never, Types = Empty> = {
  /** Like `build()`, but gives the error instead of throwing it. */
  readonly tryBuild: Invariant<Options, [T, State, Types]> &
    (() => BuildOutcome<
      StructResult<T, Options, State, Types>,
      Or<Returned<Given<Options, "error">>, Error>
    >);
} & {
  readonly [K in keyof Pick<T, PlainSetters<T, Options>>]-?: Setter<T, Options, State, Types, K>;
} & {
  readonly [Name in OtherNames<T, Options>]: OtherMethod<
    T,
    Options,
    State,
    Types,
    MethodNamed<T, Options, Name>
  >;
} & {
  readonly [Name in BuildName<Options>]: Build<T, Options, State, Types>;
} & PipeOf<T, Options>;
