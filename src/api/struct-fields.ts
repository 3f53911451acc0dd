/** What the options say of each field and its methods. None of it depends on a builder's state, so `tsc` works it out once. */
import type { MaybeName } from "./builder";
import type { AcceptedBy, Fixed, HasAny, Or, RulesOf } from "./struct-options";
import type { Given, Listed, RequiredKeys } from "./util";

export type IsMutable<Options> = [Given<Options, "kind">] extends [never]
  ? false
  : Given<Options, "kind"> extends "mutable"
    ? true
    : false;

export type Text<K> = `${K & (string | number)}`;

export type FieldsWith<T, Options, Names> = {
  [K in keyof T]-?: HasAny<RulesOf<T, Options, K>, Names> extends true ? K : never;
}[keyof T];

type Defaulted<T, Options> = FieldsWith<T, Options, "default" | "skip" | "repeat" | "flag">;

/** The optional fields whose default may be to have no key. */
type LeftOut<T, Options, K = Exclude<keyof T, RequiredKeys<T>>> = K extends keyof T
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

/** The setters that have their field's name. One keeps the field's doc comment only in a mapped type that renames nothing. */
export type PlainSetters<T, Options> = {
  [K in keyof T as K extends SetterName<T, Options, K> ? K : never]-?: K;
};

type MethodsOf<T, Options, K extends keyof T, Rules = RulesOf<T, Options, K>> =
  | [name: Exclude<SetterName<T, Options, K>, K>, role: "set", field: K]
  | (K extends HasMaybe<T, Options> ? [MaybeName<SetterName<T, Options, K>>, "maybe", K] : never)
  | (Rules extends { readonly all: infer Stem extends string } ? [Affixed<Options, Stem>, "all", K] : never)
  | (HasAny<Rules, "getter"> extends true ? [`get${Capitalize<Text<K>>}`, "get", K] : never);

/** The other methods of the fields, by name. Where two have one name, the entry is a union. */
export type OtherMethods<T, Options> = {
  [
    Method in { [K in keyof T]-?: MethodsOf<T, Options, K> }[keyof T] as Method extends [
      infer Name extends string,
      ...unknown[],
    ]
      ? Name
      : never
  ]: Method;
};

export type BuildName<Options> = Or<Given<Given<Options, "names">, "build"> & string, "build">;
