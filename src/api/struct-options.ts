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
  /** Runs at each build where the field is unset. It can read set fields and earlier defaults. */
  readonly default?: (fields: Readonly<T>) => Value;
  /** The field has no setter, and is always computed. */
  readonly skip?: (fields: Readonly<T>) => Value;
  /** The setter takes this function's arguments. Under `repeat` it makes one item. */
  readonly into?: (...args: never[]) => Value | ItemOf<Value> | (Empty | null | undefined);
  /** The name of a setter that adds one item. */
  readonly repeat?: string;
  readonly min?: number;
  readonly max?: number;
  /** Makes the field from the items, where it is not an array. */
  readonly collect?: ((items: ItemOf<Value>[]) => Value) | CallableFunction;
  /** The setter takes nothing and sets `true`. Unset is `false`. */
  readonly flag?: boolean;
  /** The setter's exact name. */
  readonly rename?: string;
  /** The result's field takes the type of the value that was set, or of the default. */
  readonly generic?: boolean;
}

/** The options of `defineStruct`. They have to be written as a literal. */
export interface StructOptions<T> {
  readonly fields?: { readonly [K in keyof T]?: FieldRules<T, Required<T>[K]> };
  /** `"with"` turns `port` into `withPort`. */
  readonly prefix?: string;
  readonly suffix?: string;
  /** A `"mutable"` builder changes in place, and finds missing fields at `build()`. */
  readonly kind?: "typestate" | "mutable";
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

type OrEmpty<Value> = [Value] extends [never] ? Empty : Value;
export type Or<Value, Fallback> = [Value] extends [never] ? Fallback : Value;
type Has<Rules, Name> = [Given<Rules, Name>] extends [never]
  ? never
  : [Given<Rules, Name>] extends [false]
    ? never
    : Name;
export type HasAny<Rules, Names> = [Names extends unknown ? Has<Rules, Names> : never] extends [never]
  ? false
  : true;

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

interface Conflicts {
  skip: "default" | "into" | "repeat" | "min" | "max" | "collect" | "flag" | "rename";
  flag: "default" | "into" | "repeat" | "min" | "max" | "collect" | "generic" | "skip";
  default: "skip" | "flag" | "min";
  into: "skip" | "flag";
  repeat: "skip" | "flag" | "generic";
  min: "skip" | "flag" | "default" | "generic";
  max: "skip" | "flag" | "generic";
  collect: "skip" | "flag" | "generic";
  generic: "flag" | "repeat" | "min" | "max" | "collect";
  rename: "skip";
}

type OwnRules<Options, K> = OrEmpty<
  Given<Options, "fields"> extends infer Fields ? (K extends keyof Fields ? Fields[K] : never) : never
>;
type SharedDefault<
  Options,
  K,
  Values = OrEmpty<Returned<Given<Options, "defaults">>>,
> = K extends keyof Values ? { readonly default: () => Values[K] } : Empty;
type Contradicted<Own, Name = keyof Own> = Name extends keyof Conflicts
  ? Conflicts[Has<Own, Name> & Name]
  : never;
type Over<Own, General> = Own & Omit<General, keyof Own | Contradicted<Own>>;
type GeneralRules<
  T,
  Options,
  K extends keyof T,
  Rules = OrEmpty<Given<Given<Options, "on">, KindOf<Exclude<T[K], undefined>>>>,
> = K extends Listed<Options, "start"> ? Pick<Rules, keyof Rules & ("into" | "default")> : Rules;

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

type FieldProblems<
  T,
  Options,
  K extends keyof T,
  Rules = OwnRules<Options, K>,
  Name extends string = `${K & (string | number)}`,
> =
  | `there is no rule ${Exclude<keyof Rules, keyof FieldRules<T, 0>> & string} for ${Name}`
  | ([Returned<Given<Rules, "into">>] extends [AcceptedBy<Required<T>[K], Rules>]
      ? never
      : `into does not return the type of ${Name}`)
  | ([Returned<Given<Rules, "collect">>] extends [Required<T>[K]]
      ? never
      : `collect does not return the type of ${Name}`);

export type StructProblems<T, Options, Written = keyof OrEmpty<Given<Options, "fields">>> =
  StructOptions<T> extends Options
    ? never
    : | `there is no option ${Exclude<keyof Options, keyof StructOptions<T>> & string}`
      | `there is no field ${Exclude<Written | keyof OrEmpty<Returned<Given<Options, "defaults">>>, keyof T> & string}`
      | (Written extends keyof T ? FieldProblems<T, Options, Written> : never);
