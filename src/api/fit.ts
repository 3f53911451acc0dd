import type { ByName, Keyed, Layout, NameOf, PayloadKey, TagOf } from "./enum";
import type { Empty, IsAny, IsUnion, RequiredKeys, Unless } from "./util";

/** A tag as it is written, so that `1` and `"1"` differ and an enum's member equals its value. */
type Spelled<T> = T extends string ? `"${T}"` : NameOf<T>;

/** Without patterns such as `string & {}`, which no list can hold. */
type Listable<T> = T extends string | number ? (Empty extends Record<T, 0> ? never : T) : T;

type ListProblems<Tags, Listed> =
  | `variants lacks ${Exclude<Spelled<Listable<Tags>>, Spelled<Listed>>}`
  | `there is no variant ${Exclude<Spelled<Listed>, Spelled<Tags>>}`;

type FieldProblems<V, Options extends Layout, Checked> = V extends object
  ? [NameOf<TagOf<V, Options>> & Checked] extends [never]
    ? never
    : `${NameOf<TagOf<V, Options>>} has no field ${Lacking<V, PayloadKey<V, Options>>}`
  : never;

type Lacking<V, Key> = Key extends string | number
  ? (Key | `${Key}`) & keyof V extends never
    ? Key
    : never
  : never;

type TableProblems<T, Options extends Layout, Table, Named = Exclude<keyof ByName<Table>, "_">> =
  | `there is no variant ${Exclude<Named, NameOf<TagOf<T, Options>>> & string}`
  | (Options extends { readonly variants: readonly (infer Listed)[] }
      ? ListProblems<TagOf<T, Options>, Listed> | FieldProblems<T, Options, unknown>
      : FieldProblems<T, Options, Named>);

type Problems<T, Options extends Layout> = Options extends { readonly payload: infer Table extends object }
  ? TableProblems<T, Options, Table>
  : Options extends { readonly variants: readonly (infer Listed)[] }
    ? ListProblems<T, Listed>
    : never;

type KeysThatCount<V> = keyof {
  [K in keyof V as K extends RequiredKeys<V> ? K : [V[K]] extends [undefined] ? never : K]: 0;
};

type ShapeProblems<V> = V extends object
  ? [RequiredKeys<V>] extends [never]
    ? "a keyed variant has no required key"
    : true extends IsUnion<KeysThatCount<V>>
      ? `a keyed variant has more than the one key ${NameOf<RequiredKeys<V>>}`
      : never
  : never;

export type KeyedProblems<T, Options extends Layout> =
  | `keyed does not go with ${Extract<keyof Options, "tag" | "payload">}`
  | ShapeProblems<T>
  | (Options extends { readonly variants: readonly (infer Listed)[] }
      ? ListProblems<TagOf<T, Options>, Listed>
      : never);

/**
 * Holds a `payload` table, `tag: false` or `keyed` against the type. Beside `variants` they spell the
 * whole layout out, so they are refused as soon as the type changes.
 */
export type Fitting<T, Options extends Layout> = Options extends
  { readonly payload: object } | { readonly tag: false } | Keyed
  ? IsAny<T> extends true
    ? unknown
    : Unless<
        Options extends Keyed ? KeyedProblems<NonNullable<T>, Options> : Problems<NonNullable<T>, Options>
      >
  : unknown;
