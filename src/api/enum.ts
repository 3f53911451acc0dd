import type { Empty, Flatten, Invalid, IsAny, IsNever, IsUnion, RequiredKeys } from "./util";

type IsVoid<T> = [T] extends [void]
  ? [void] extends [T]
    ? IsAny<T> extends true
      ? false
      : true
    : false
  : false;

/** No value has this type. The compiler shows it where an entry is a type parameter, which may or may not be `void`. */
export interface GiveEnumItsSecondArgument<Name> {
  // `readonly` keeps a union from dropping it in favour of `{ kind: Name }`.
  readonly kind: Name;
}

type UnlessVoid<Name, Payload> =
  IsVoid<Payload> extends false
    ? { kind: Name; value: Payload }
    : IsVoid<Payload> extends true
      ? { kind: Name }
      : GiveEnumItsSecondArgument<Name>;

/** The default of the second argument. `undefined` would not do without `strictNullChecks`. */
type NotGiven = symbol;

type Alones<Tags extends PropertyKey, Taken> = NotGiven extends Tags
  ? unknown
  : {
      [K in Tags]: K extends Taken ? Invalid<"a tag cannot both have an entry and stand alone"> : { kind: K };
    };

/**
 * A union with one variant for each entry: `{ kind, value }`, or `{ kind }` alone for a `void` entry.
 *
 * Where an entry is a type parameter or holds the enum itself, list the tags that stand alone in the
 * second argument, or pass `never`. No entry is then tested for `void`.
 *
 * @example
 * type Stack = Enum<{ Tun: TunStack; Tap: TapStack; Down: void }>;
 * type Option<T> = Enum<{ Some: T }, "None">;
 * type Doc = Enum<{ Text: string; Group: Doc[] }, never>;
 */
export type Enum<Entries, Alone extends PropertyKey = NotGiven> =
  // An indexed access keeps the name of the alias, and inference with it. A conditional type or a union would not.
  ({
    [K in keyof Entries]-?: NotGiven extends Alone
      ? UnlessVoid<K, Entries[K]>
      : { kind: K; value: Entries[K] };
  } & Alones<Alone, keyof Entries>)[
    keyof Entries | (Exclude<Alone, NotGiven> & keyof Alones<Alone, keyof Entries>)];

export type Tag = string | number | boolean | undefined;

/** Where a variant keeps its tag and its payload, when the usual rules would not find them. */
export interface Layout {
  /** The field that holds the tag, or `false` where the value is its own. */
  readonly tag?: string | number | false;
  /** The field that holds the payload, or `false` for the variant itself. A table says it by tag, with `_` for the rest. */
  readonly payload?: PayloadField | PayloadTable;
  /** A variant is `{ Tag: payload }` or the bare string `"Tag"`, as serde writes Rust's enums. */
  readonly keyed?: boolean;
}

type PayloadField<Key = string | number> = Key | false;
export type PayloadTable<Key = string | number> = Readonly<Record<string | number, PayloadField<Key>>>;

type IsLiteral<T> = [T] extends [never]
  ? false
  : [T] extends [boolean | undefined]
    ? IsAny<T> extends true
      ? false
      : true
    : [T] extends [Tag]
      ? Empty extends Record<Extract<T, string | number>, 0>
        ? false
        : true
      : false;

type FirstTag<V, Names> = Names extends [infer Name, ...infer Rest]
  ? Name extends keyof V
    ? IsLiteral<V[Name]> extends true
      ? Name
      : FirstTag<V, Rest>
    : FirstTag<V, Rest>
  : never;

export interface Keyed {
  readonly keyed: true;
}

/** The key of one variant's tag. */
export type TagKey<V, Options> = Options extends { readonly tag: infer Name }
  ? Name
  : Options extends Keyed
    ? never
    : V extends readonly unknown[]
      ? 0
      : FirstTag<V, ["kind", "type", "tag", "_tag", "case", "$case", "oneofKind", "__typename"]>;

/** The same type for all options that leave the layout alone, so that the compiler reuses its answers. */
type LayoutOf<Options> = [Extract<keyof Options, keyof Layout>] extends [never] ? Empty : Options;

type TagIn<T, Options> = T extends object
  ? Options extends Keyed
    ? NameOf<RequiredKeys<T>>
    : T[TagKey<T, Options> & keyof T]
  : T;

/** The tags of a union. A union of literals is its own tags. */
export type TagOf<T, Options extends Layout = Empty> = TagIn<T, LayoutOf<Options>>;

/** `keyof`, without the `string` of an index signature. */
type Keys<V> = string extends keyof V ? keyof { [K in keyof V as string extends K ? never : K]: 0 } : keyof V;

type Usual<Available> = "value" extends Available ? "value" : "payload" extends Available ? "payload" : never;

type NamedOrUsual<Available, Name extends string, Found = Extract<Available, Name | Uncapitalize<Name>>> = [
  Found,
] extends [never]
  ? Usual<Available>
  : true extends IsUnion<Name>
    ? Usual<Available>
    : Name extends Found
      ? Name
      : Found;

type FieldKey<V, Key, Value = V[Key & keyof V]> = [Value] extends [string]
  ? string extends Value
    ? Usual<Exclude<Keys<V>, Key>>
    : NamedOrUsual<Exclude<Keys<V>, Key>, `${Value}`>
  : Usual<Exclude<Keys<V>, Key>>;

type UsualKey<V, Options> = V extends readonly unknown[]
  ? "1" extends keyof V
    ? 1
    : never
  : FieldKey<V, TagKey<V, Options>>;

/** A table with each key as the name of a tag. */
export type ByName<Table> = { [Key in keyof Table as NameOf<Key>]: Table[Key] };

type TableEntry<V, Options, Table, Name = NameOf<TagIn<V, Options>>> = Name extends keyof Table
  ? Table[Name]
  : "_" extends keyof Table
    ? Table["_"]
    : IsNever<UsualKey<V, Options>> extends true
      ? false
      : UsualKey<V, Options>;

/** Like `PayloadKey`, but with `false` too where a table gives the variant itself for one of its tags. */
type PayloadSlot<V, Options> = Options extends { readonly payload: infer Name }
  ? Name extends object
    ? TableEntry<V, Options, ByName<Name>>
    : Exclude<Name, false>
  : Options extends Keyed
    ? RequiredKeys<V>
    : UsualKey<V, Options>;

/** The key of one variant's payload, or `never` where it is its own. */
export type PayloadKey<V, Options> = Exclude<PayloadSlot<V, Options>, false>;

// `IsNever` is apart so that, for a type parameter, the compiler does not take both branches as possible.
export type PayloadAt<V, Key> =
  IsNever<Key> extends true ? V : Key extends keyof V ? V[Key] : Key extends false ? V : undefined;

/** Stands for the payload of an array or a function, which have to be narrowed away first. */
export interface NotAVariant<T> {
  readonly notAVariant: T;
}

/**
 * What a callback gets for each variant of `T`: a tuple's second element, the field named after the
 * tag, `value`, `payload`, or else the variant itself.
 *
 * @example
 * type Device = PayloadOf<Stack>; // TunStack | TapStack
 */
export type PayloadOf<T, Options extends Layout = Empty> = PayloadIn<T, LayoutOf<Options>>;

/** What `Enum` writes takes a short cut, since the rules cost the compiler much for each variant. */
export type PayloadIn<T, Options> = T extends object
  ? keyof T | keyof Options extends "kind" | "value"
    ? "value" extends keyof T
      ? T["value"]
      : PayloadByRules<T, Options>
    : PayloadByRules<T, Options>
  : T extends null | undefined
    ? never
    : T;

type PayloadByRules<V, Options> = V extends readonly unknown[]
  ? "0" extends keyof V
    ? PayloadAt<V, PayloadSlot<V, Options>>
    : NotAVariant<V>
  : PayloadAt<V, PayloadSlot<V, Options>>;

/** A tag as the key of an object. */
export type NameOf<T> = T extends Tag ? `${T}` : never;

/** The variants of a union by the names of their tags. Flattened, since `keyof` would rename every key each time. */
export type VariantsByName<T, Options extends Layout> = Flatten<{
  [V in T as V extends null | undefined ? never : NameOf<TagOf<V, Options>>]: V;
}>;
