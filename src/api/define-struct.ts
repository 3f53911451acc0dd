import type { IsSettled, LateAs } from "./bound";
import type { Built } from "./builder";
import type { HasOpenField, Misfit } from "./finish";
import type { StructBuilder } from "./struct-builder";
import type {
  AlwaysPresent,
  FieldsWith,
  Infers,
  Needed,
  OneArgument,
  SetterArguments,
  Text,
} from "./struct-fields";
import type { HasAny, Or, RulesOf, StructOptions } from "./struct-options";
import type { StructProblems } from "./struct-problems";
import type { Complete, Sparse, StructResult } from "./struct-result";
import { stub } from "./stub";
import type { Empty, Given, Listed, RequiredKeys, Unless } from "./util";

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

/** Those of `K` that take the types of their arguments. */
type Inferred<T, Options, K> = K extends keyof T
  ? Infers<Options, RulesOf<T, Options, K>> extends true
    ? K
    : never
  : never;

/** The argument of each such field. */
type Passed<T, Options, Names, Args> = {
  -readonly [At in keyof Names & keyof Args & `${number}` as Inferred<T, Options, Names[At]>]: Args[At];
};

type Entered<T, Options, Option, State, Types> = Option extends "new"
  ? StructResult<T, Options, State, Types>
  : StructBuilder<T, Options, State, Types>;

/** An argument that cannot be `undefined` sets its field for certain. Of a type parameter, that is not known. */
type Certain<K, Value, Late> =
  IsSettled<Value, Late> extends true ? (undefined extends Value ? never : K) : never;

type EnteredWith<T, Options, Option, State, Values> = Entered<
  T,
  Options,
  Option,
  State | { [K in keyof Values]: Certain<K, Values[K], LateAs<K>> }[keyof Values],
  { [K in keyof Values]: K extends Needed<T, Options> ? Values[K] : Exclude<Values[K], undefined> }
>;

/** The function that takes the fields which `start` or `new` lists. */
type Entry<
  T,
  Options,
  Option,
  Names = Or<Given<Options, Option>, []>,
  State = Opened<T, Options, Listed<Options, Option>>,
> = [Inferred<T, Options, Listed<Options, Option>>] extends [never]
  ? (...args: Arguments<T, Options, Names>) => Entered<T, Options, Option, State, Empty>
  : <Args extends Arguments<T, Options, Names>>(
      ...args: Args
    ) => EnteredWith<T, Options, Option, State, Passed<T, Options, Names, Args>>;

type From<T, Options> = [Exclude<AlwaysPresent<T, Options>, RequiredKeys<T>>] extends [never]
  ? (value: T) => StructBuilder<T, Options, Complete>
  : {
      (value: Built<T, AlwaysPresent<T, Options>>): StructBuilder<T, Options, Complete>;
      (value: T): StructBuilder<T, Options, Complete | Sparse>;
    };

declare const definition: unique symbol;

/** What `defineStruct` generates: exactly what the options ask for. */
export type StructCompanion<T, Options> = {
  readonly [Name in Or<Given<Given<Options, "names">, "builder"> & string, "builder">]: Entry<
    T,
    Options,
    "start"
  >;
} & (HasAny<Options, "new"> extends true ? { readonly new: Entry<T, Options, "new"> } : unknown) &
  ("default" extends Listed<Options, "derive">
    ? { readonly default: () => StructResult<T, Options> }
    : unknown) &
  ("from" extends Listed<Options, "derive"> ? { readonly from: From<T, Options> } : unknown) & {
    /** Only carries the types. */
    readonly [definition]?: [T, Options];
  };

/**
 * The type of a half-built builder. It also accepts one on which further optional fields are set.
 *
 * @example
 * export type WithHost = BuilderOf<typeof Server, "host">;
 */
export type BuilderOf<Struct, State = never> = Struct extends {
  readonly [definition]?: [infer T, infer Options];
}
  ? StructBuilder<T, Options, State | Opened<T, Options, Listed<Options, "start">>>
  : never;

type Define<T> = <const Options extends StructOptions<T>>(
  options: Options & NoInfer<Unless<StructProblems<T, Options>>>,
) => StructCompanion<T, Options>;

/** `tsc` would fix the type parameters of `finish` for `T`. It does not where the expected type has a member. */
interface OpenOptions<T> extends StructOptions<T> {
  readonly finish?: { (value: T): unknown; readonly length?: number };
}

/** Gives way to `Define` where fixing them for `T` says more than their constraints do. */
type DefineForFunction<T> = <const Options extends OpenOptions<T>>(
  options: Options &
    NoInfer<
      Unless<
        StructProblems<T, Options> | Misfit<T, Given<Options, "finish">, FieldsWith<T, Options, "generic">>
      >
    >,
) => StructCompanion<T, Options>;

type DefineFinishing<T, Finishing> = <const Options extends OpenOptions<T>>(
  options: Options & NoInfer<Unless<StructProblems<T, Options>>>,
) => StructCompanion<T, Options & { readonly finishing: Finishing }>;

/**
 * Generates a builder with defaults, conversions and checks. A complete chain in the same file
 * becomes an object literal. `Finishing` is for a `finish` with type parameters whose result is not inferred.
 *
 * @example
 * export const Server = defineStruct<Server>()({ fields: { port: { default: () => 8080 } } });
 * Server.builder().host("a").build();
 */
export const defineStruct: <
  T extends object,
  Finishing extends CallableFunction | { readonly result: unknown } = never,
>() => [Finishing] extends [never]
  ? (true extends HasOpenField<T> ? DefineForFunction<T> : unknown) & Define<T>
  : DefineFinishing<T, Finishing> = stub("defineStruct");
