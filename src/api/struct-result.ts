import type { LateAs } from "./bound";
import type { Built } from "./builder";
import type { Finished } from "./finish";
import type { AlwaysPresent, FieldsWith, IsMutable, Text } from "./struct-fields";
import type { HasAny, Or, RulesOf } from "./struct-options";
import type { Empty, Given, Returned } from "./util";

/** In the state of a builder that started from a whole value, and so lacks nothing. */
export type Complete = "*";
/** Beside that, where the value may lack optional fields, which then stay absent. */
export type Sparse = "*?";

/** What an unset field holds: the result of its function, or some value of its declared type. */
type UnsetType<Declared, Options, Rule> = [Returned<Rule>] extends [never]
  ? true extends Rule | HasAny<Options, "instance">
    ? Declared
    : never
  : Returned<Rule>;

/** The type of a `generic` field: that of the value, of the default, or either after `maybe`. */
export type GenericType<
  T,
  Options,
  State,
  Types,
  K extends keyof T,
  Rules = RulesOf<T, Options, K>,
  Value = K extends keyof Types ? Types[K] : Or<Returned<Given<Rules, "into">>, Required<T>[K]>,
  Fallback = UnsetType<Required<T>[K], Options, Given<Rules, "default"> | Given<Rules, "skip">>,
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

/** The fields that have a value for certain, beside the required ones. */
export type Present<T, Options, State> = State | (Sparse extends State ? never : AlwaysPresent<T, Options>);

type Fields<T, Options, State, Types> = Built<
  T,
  Present<T, Options, State>,
  { [K in FieldsWith<T, Options, "generic">]: GenericType<T, Options, State, Types, K> }
>;

/** An instance stays of its class, which a mapped type is not. */
type StructValue<T, Options, State, Types, Generic = FieldsWith<T, Options, "generic">> =
  HasAny<Options, "instance"> extends false
    ? Fields<T, Options, State, Types>
    : [Generic] extends [never]
      ? T
      : Pick<Fields<T, Options, State, Types>, Generic & keyof Fields<T, Options, State, Types>> & T;

/** What `build()` returns. */
export type StructResult<T, Options, State = never, Types = Empty> =
  HasAny<Options, "finish"> extends true
    ? [FieldsWith<T, Options, "generic"> | Given<Options, "finishing">] extends [never]
      ? Returned<Given<Options, "finish">>
      : Finished<
          Given<Options, "finish">,
          StructValue<T, Options, State, Types>,
          Given<Options, "finishing">,
          LateAs<State>
        >
    : HasAny<Options, "freeze"> extends true
      ? Readonly<StructValue<T, Options, State, Types>>
      : StructValue<T, Options, State, Types>;
