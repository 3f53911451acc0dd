import type { IsSettled, LateAs } from "./bound";
import type { Empty, Given, IsAny, IsNever, Listed, Returned, Same } from "./util";

/** One item of a collection. */
export type ItemOf<Value> = Value extends string
  ? unknown
  : Value extends Iterable<infer Item>
    ? Item
    : string extends keyof Value
      ? [string, Value[keyof Value]]
      : unknown;

/** The rules for one field of `T`, whose type is `Value`. */
export interface FieldRules<T, Value> {
  /** Runs at each build where the field is unset, and can read set fields and earlier defaults. `true` gives the zero value. */
  readonly default?: ((fields: Readonly<T>) => Value) | true;
  /** The field has no setter, and is always computed. */
  readonly skip?: (fields: Readonly<T>) => Value;
  /** The setter takes this function's arguments. Under `repeat` it makes one item. */
  readonly into?: (...args: never[]) => Value | ItemOf<Value> | (Empty | null | undefined);
  /** The name of a setter that adds one item. */
  readonly repeat?: string;
  /** The name of a setter that adds every item of an iterable. */
  readonly all?: string;
  readonly min?: number;
  readonly max?: number;
  /** Makes the field from the items, where it is not an array. */
  readonly collect?: ((items: ItemOf<Value>[]) => Value) | CallableFunction;
  /** The setter sets `true`, or takes a boolean. Unset is `false`. */
  readonly flag?: boolean;
  /** The setter's exact name. */
  readonly rename?: string;
  /** The result's field takes the type of the value that was set, or of the default. */
  readonly generic?: boolean;
  /** The setter may be called again. The last value wins. */
  readonly overwritable?: boolean;
  /** Adds `getName()`, which reads the field of a half-built builder. */
  readonly getter?: boolean;
}

/** The options of `defineStruct`. They have to be written as a literal. */
export interface StructOptions<T> {
  readonly fields?: { readonly [K in keyof T]?: FieldRules<T, Required<T>[K]> };
  /** `"with"` turns `port` into `withPort`. */
  readonly prefix?: string;
  readonly suffix?: string;
  /** A `"mutable"` builder changes in place, and finds missing fields at `build()`. */
  readonly kind?: "typestate" | "mutable";
  /** Makes the object that `build()` sets the given fields on. Its initialisers are the defaults. */
  readonly instance?: () => T;
  /** Defaults for several fields at once. */
  readonly defaults?: () => Partial<T>;
  /** Rules for every field of a type. A field's own rule wins. */
  readonly on?: {
    readonly string?: FieldRules<T, string>;
    readonly number?: FieldRules<T, number>;
    readonly boolean?: FieldRules<T, boolean>;
    readonly array?: FieldRules<T, unknown[]>;
  };
  /** The fields that `builder(...)` takes as arguments. */
  readonly start?: readonly (keyof T)[];
  /** The fields that `new(...)` takes as arguments. */
  readonly new?: readonly (keyof T)[];
  readonly derive?: readonly ("default" | "from")[];
  /** Returns a message to refuse the value. */
  readonly validate?: (value: T) => string | undefined | void;
  /** Makes the error for a build's problems. */
  readonly error?: (problems: string[]) => Error;
  /** Makes the result of `build()` from the value. */
  readonly finish?: (value: T) => unknown;
  readonly names?: { readonly builder?: string; readonly build?: string };
  readonly freeze?: boolean;
}

export type OrEmpty<Value> = [Value] extends [never] ? Empty : Value;
export type Or<Value, Fallback> = [Value] extends [never] ? Fallback : Value;
/** The names of the rules or options that are given, and are not `false`. */
export type InForce<Rules, Name extends keyof Rules = keyof Rules> = Name extends unknown
  ? Rules extends Record<Name, unknown>
    ? Rules[Name] extends false
      ? never
      : Name
    : never
  : never;
export type HasAny<Rules, Names> = [Names & InForce<Rules>] extends [never] ? false : true;

type KindOf<Value> =
  Same<Value, string> extends true
    ? "string"
    : Same<Value, number> extends true
      ? "number"
      : Same<Value, boolean> extends true
        ? "boolean"
        : true extends IsAny<Value> | IsNever<Value>
          ? "other"
          : [Value] extends [readonly unknown[]]
            ? "array"
            : "other";

type ForItems = "repeat" | "all" | "min" | "max" | "collect";
type ForOneValue = "skip" | "flag" | "generic" | "overwritable";

interface Conflicts {
  skip: ForItems | "default" | "into" | "flag" | "rename" | "overwritable" | "getter";
  flag: ForItems | "default" | "into" | "generic" | "skip";
  default: "skip" | "flag" | "min";
  into: "skip" | "flag";
  repeat: ForOneValue;
  all: ForOneValue;
  min: ForOneValue | "default";
  max: ForOneValue;
  collect: ForOneValue;
  generic: ForItems | "flag";
  overwritable: ForItems | "skip";
  rename: "skip";
  getter: "skip";
}

/** The keys with their modifiers alone, which can be tested even where a field's type is a type parameter. */
type Modifiers<T> = { [K in keyof T]: 0 };

type HoldsFunction<Value, Late> =
  IsSettled<Value, Late> extends true
    ? IsAny<Value> extends true
      ? false
      : [Value] extends [CallableFunction | NewableFunction]
        ? true
        : false
    : false;

type IsFixed<T, K extends keyof T, Field = Pick<Modifiers<T>, K>> =
  Same<Field, Readonly<Field>> extends true
    ? true
    : Empty extends Field
      ? false
      : HoldsFunction<T[K], LateAs<K>>;

/** The members that `instance` does not set: what is read-only or a method, unless `fields` names it. */
export type Fixed<T, Options> = [Given<Options, "instance">] extends [never]
  ? never
  : Exclude<
      { [K in keyof T]-?: IsFixed<T, K> extends true ? K : never }[keyof T],
      keyof OrEmpty<Given<Options, "fields">>
    >;

export type OwnRules<Options, K> = OrEmpty<
  Given<Options, "fields"> extends infer Fields ? (K extends keyof Fields ? Fields[K] : never) : never
>;
type SharedDefault<
  Options,
  K,
  Values = OrEmpty<Returned<Given<Options, "defaults">>>,
> = K extends keyof Values
  ? // An optional key promises an optional field no more than its zero value does.
    { readonly default: Empty extends Pick<Values, K> ? true : () => Values[K] }
  : Empty;
export type Contradicted<Own> = Conflicts[InForce<Own> & keyof Conflicts];
type Over<Own, General> = Own & Omit<General, keyof Own | Contradicted<Own>>;
type GeneralRules<
  T,
  Options,
  K extends keyof T,
  Rules = OrEmpty<Given<Given<Options, "on">, KindOf<Exclude<T[K], undefined>>>>,
> =
  K extends Fixed<T, Options>
    ? Empty
    : K extends Listed<Options, "start">
      ? Pick<Rules, keyof Rules & ("into" | "default" | "getter")>
      : Rules;

/** A field's own rules, then `defaults`, then `on`. */
export type RulesOf<T, Options, K extends keyof T> = [
  Given<Options, "on"> | Given<Options, "defaults">,
] extends [never]
  ? OwnRules<Options, K>
  : Over<Over<OwnRules<Options, K>, SharedDefault<Options, K>>, GeneralRules<T, Options, K>>;

/** What `into` has to return, or the setter take. */
export type AcceptedBy<Value, Rules> =
  HasAny<Rules, "repeat"> extends true
    ? Given<Rules, "collect"> extends (items: (infer Item)[]) => unknown
      ? Or<Given<Rules, "collect"> extends never ? never : Item, ItemOf<Value>>
      : ItemOf<Value>
    : Value;
