/** What the options say of each field and its methods. None of it depends on a builder's state, so `tsc` works it out once. */
import type { MaybeName } from "./builder";
import type { AcceptedBy, Fixed, HasAny, Or, OrEmpty, RulesOf } from "./struct-options";
import type { Given, Listed, RequiredKeys, Returned } from "./util";

export type IsMutable<Options> = [Given<Options, "kind">] extends [never]
  ? false
  : Given<Options, "kind"> extends "mutable"
    ? true
    : false;

export type Text<K> = `${K & (string | number)}`;

/** The fields that may have rules. Most have none, and are not looked at one by one. */
type Ruled<T, Options> = "on" extends keyof Options
  ? keyof T
  : keyof T & (keyof OrEmpty<Given<Options, "fields">> | keyof OrEmpty<Returned<Given<Options, "defaults">>>);

export type FieldsWith<T, Options, Names, K = Ruled<T, Options>> = K extends keyof T
  ? HasAny<RulesOf<T, Options, K>, Names> extends true
    ? K
    : never
  : never;

type Defaulted<T, Options> = FieldsWith<T, Options, "default" | "skip" | "repeat" | "flag">;

/** The optional fields whose default may be to have no key. */
type LeftOut<T, Options, K = Exclude<Ruled<T, Options>, RequiredKeys<T>>> = K extends keyof T
  ? RulesOf<T, Options, K> extends { readonly default: true; readonly repeat?: never }
    ? K
    : never
  : never;

export type AlwaysPresent<T, Options> =
  HasAny<Options, "instance"> extends true
    ? RequiredKeys<T>
    : Exclude<Defaulted<T, Options>, LeftOut<T, Options>>;

/** The fields that a build cannot do without. */
export type Needed<T, Options> =
  HasAny<Options, "instance"> extends true ? never : Exclude<RequiredKeys<T>, Defaulted<T, Options>>;

/** Whether the field takes the type of the value that it is given. */
export type Infers<Options, Rules> = [
  HasAny<Rules, "generic">,
  HasAny<Rules, "into">,
  IsMutable<Options>,
] extends [true, false, false]
  ? true
  : false;

export type SetterArguments<Value, Rules> =
  HasAny<Rules, "flag"> extends true
    ? [] | [on: boolean]
    : HasAny<Rules, "into"> extends true
      ? Given<Rules, "into"> extends (...args: infer Args) => unknown
        ? Args
        : never
      : [value: AcceptedBy<Value, Rules>];

/** What stands for a setter's arguments where there is room for one. */
export type OneArgument<Args> = Args extends [unknown, unknown, ...unknown[]]
  ? Args
  : Args extends readonly unknown[]
    ? Args[0]
    : never;

type Affixed<
  Options,
  Stem extends string,
> = `${Or<Given<Options, "prefix">, ""> extends infer Prefix extends string ? (Prefix extends "" ? Stem : `${Prefix}${Capitalize<Stem>}`) : never}${Or<Given<Options, "suffix">, ""> & string}`;

type SetterName<T, Options, K extends keyof T, Rules = RulesOf<T, Options, K>> = K extends
  Listed<Options, "start"> | Fixed<T, Options>
  ? never
  : HasAny<Rules, "skip"> extends true
    ? never
    : Or<Given<Rules, "rename"> & string, Affixed<Options, Or<Given<Rules, "repeat"> & string, Text<K>>>>;

type HasMaybe<T, Options> = Exclude<keyof T, Needed<T, Options> | FieldsWith<T, Options, "repeat" | "flag">>;

/** The fields whose setters may have other names, or be missing. */
type Renamed<T, Options> = [keyof Options & ("prefix" | "suffix")] extends [never]
  ? | FieldsWith<T, Options, "skip" | "rename" | "repeat">
    | (keyof T & (Listed<Options, "start"> | Fixed<T, Options> | number | symbol))
  : keyof T;

type NameOf<T, Options, K extends keyof T> = K extends Renamed<T, Options> ? SetterName<T, Options, K> : K;

type NotPlain<T, Options, K = Renamed<T, Options>> = K extends keyof T
  ? K extends SetterName<T, Options, K>
    ? never
    : K
  : never;

/** The fields whose setters have their names. A mapped type keeps a doc comment only where it renames nothing. */
export type PlainSetters<T, Options> = Exclude<keyof T, NotPlain<T, Options>>;

type Setters<T, Options, K = NotPlain<T, Options>> = K extends keyof T
  ? [SetterName<T, Options, K>, "set", K]
  : never;

type MaybeSetters<T, Options, K = HasMaybe<T, Options>> = K extends keyof T
  ? [MaybeName<NameOf<T, Options, K>>, "maybe", K]
  : never;

type AllSetters<T, Options, K = FieldsWith<T, Options, "all">> = K extends keyof T
  ? [Affixed<Options, Given<RulesOf<T, Options, K>, "all"> & string>, "all", K]
  : never;

type Getters<K> = K extends unknown ? [`get${Capitalize<Text<K>>}`, "get", K] : never;

/** The other methods of the fields, each as its name, its role and its field. */
export type OtherMethods<T, Options> =
  | Setters<T, Options>
  | MaybeSetters<T, Options>
  | AllSetters<T, Options>
  | Getters<FieldsWith<T, Options, "getter">>;

export type OtherNames<T, Options, Method = OtherMethods<T, Options>> = Method extends [
  infer Name extends string,
  ...unknown[],
]
  ? Name
  : never;

/** A union, where two methods have the name. */
export type MethodNamed<T, Options, Name> = Exclude<
  Extract<OtherMethods<T, Options>, [Name, ...unknown[]]>,
  [never, ...unknown[]]
>;

export type BuildName<Options> = Or<Given<Given<Options, "names">, "build"> & string, "build">;
