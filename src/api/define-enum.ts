import type { Layout, NameOf, PayloadKey, PayloadOf, TagKey, TagOf, VariantsByName } from "./enum";
import type { Forwarded } from "./forwarded";
import { stub } from "./stub";
import type { Empty, Flatten, Given, IsNever, IsUnion, Listed, Returned, Same, Unless } from "./util";

export type EnumDerive = "new" | "is" | "as" | "tags" | "map" | "parse" | "wrap";

/** The options of `defineEnum`. They have to be written as a literal. */
export interface EnumOptions<T = unknown> extends Layout {
  /** Constructors, guards, accessors, the list of tags, `map`, `parse` and `wrap`. */
  readonly derive?: readonly EnumDerive[];
  /** Methods that every payload has. Each becomes a function that takes the union first. */
  readonly methods?: readonly string[];
  /** Fields that every payload has: `true`, or the field's name by tag, with `_` for the rest. */
  readonly fields?: Readonly<Record<string, true | Readonly<Record<string, string>>>>;
  /** By tag, values for the fields that a constructor may then leave out. */
  readonly defaults?: {
    readonly [V in T as NameOf<TagOf<V>>]?: () => AnyPayload<V>;
  } & Readonly<Record<string, (() => AnyPayload<T> | Empty) | undefined>>;
  /** The variant that `default()` builds. */
  readonly default?: string | number | boolean;
}

/** Whatever `tag` and `payload` could make the payload. It types the literals in `defaults`, which `Problems` then checks. */
type AnyPayload<V> = V extends object
  ? Partial<
      | NonNullable<PayloadOf<V>>
      | (V extends readonly unknown[] ? Extract<V[number], object> : V | Extract<V[keyof V], object>)
    >
  : never;

type FieldsBeside<V, Options extends Layout> = Omit<
  V,
  (TagKey<V, Options> | PayloadKey<V, Options>) & PropertyKey
>;
type IsTagOnly<V, Options extends Layout> = V extends readonly unknown[]
  ? V["length"] extends 1
    ? true
    : false
  : V extends object
    ? [Exclude<keyof V, TagKey<V, Options>>] extends [never]
      ? true
      : false
    : true;

type Defaulted<Options, Name> = [Given<Given<Options, "defaults">, Name>] extends [never]
  ? never
  : keyof Returned<Given<Given<Options, "defaults">, Name>>;
type Input<Fields, Optional> = [Optional] extends [never]
  ? [value: Fields]
  : Omit<Fields, Optional & PropertyKey> &
        Partial<Pick<Fields, Optional & keyof Fields>> extends infer Relaxed
    ? Empty extends Relaxed
      ? [value?: Flatten<Relaxed>]
      : [value: Flatten<Relaxed>]
    : never;

/** The elements other than the tag, in order. `Passed` counts those that are done. */
type TupleArguments<
  Elements,
  TagAt,
  PayloadAt,
  Optional,
  Passed extends 0[] = [],
> = Elements extends readonly [infer First, ...infer Rest]
  ? [
      ...(Passed["length"] extends TagAt
        ? []
        : Passed["length"] extends PayloadAt
          ? [Optional] extends [never]
            ? [value: First]
            : Required<Input<First, Optional>>
          : [element: First]),
      ...TupleArguments<Rest, TagAt, PayloadAt, Optional, [...Passed, 0]>,
    ]
  : Elements extends readonly unknown[]
    ? [Passed["length"], IsNever<Optional>, Elements] extends [
        PayloadAt,
        false,
        readonly [(infer Payload)?, ...infer Rest],
      ]
      ? [...Input<Payload, Optional>, ...Rest]
      : Elements
    : [];

type ConstructorArguments<V, Options extends Layout, Name> = V extends unknown
  ? IsTagOnly<V, Options> extends true
    ? []
    : V extends readonly [unknown, ...unknown[]]
      ? TupleArguments<V, TagKey<V, Options>, PayloadKey<V, Options>, Defaulted<Options, Name>>
      : [PayloadKey<V, Options>] extends [never]
        ? Input<Flatten<FieldsBeside<V, Options>>, Defaulted<Options, Name>>
        : [keyof FieldsBeside<V, Options>] extends [never]
          ? Input<PayloadOf<V, Options>, Defaulted<Options, Name>>
          : Empty extends FieldsBeside<V, Options>
            ? [
                ...Required<Input<PayloadOf<V, Options>, Defaulted<Options, Name>>>,
                others?: Flatten<FieldsBeside<V, Options>>,
              ]
            : [
                ...Required<Input<PayloadOf<V, Options>, Defaulted<Options, Name>>>,
                others: Flatten<FieldsBeside<V, Options>>,
              ]
  : never;

/** A variant whose tag is a union stands under each of its names, narrowed to that one. */
type Narrowed<V, Options extends Layout, Name> = V extends object
  ? true extends IsUnion<TagOf<V, Options>>
    ? V &
        Record<
          TagKey<V, Options> & PropertyKey,
          TagOf<V, Options> extends infer Each
            ? Each extends unknown
              ? NameOf<Each> extends Name
                ? Each
                : never
              : never
            : never
        >
    : V
  : V;

interface Derived<T, Options extends Layout, Variants = VariantsByName<T, Options>> {
  new: {
    readonly [Name in keyof Variants]: (...args: ConstructorArguments<Variants[Name], Options, Name>) => T;
  };
  is: {
    readonly [Name in keyof Variants as `is${Capitalize<Name & string>}`]: (
      value: T,
    ) => value is Extract<Narrowed<Variants[Name], Options, Name>, T>;
  };
  as: {
    readonly [Name in keyof Variants as `as${Capitalize<Name & string>}`]: (
      value: T,
    ) => PayloadOf<Variants[Name], Options> | undefined;
  };
  tags: { readonly tags: readonly TagOf<T, Options>[]; readonly count: number };
  map: {
    readonly map: <Value>(
      valueOf: (tag: TagOf<T, Options>) => Value,
    ) => Record<
      TagOf<T, Options> extends infer Each ? (Each extends string | number ? Each : NameOf<Each>) : never,
      Value
    >;
  };
  parse: { readonly parse: (text: string) => TagOf<T, Options> | undefined };
  wrap: { readonly wrap: (value: T) => Wrapped<T, Options> };
}

type FieldNames<Options> = [Given<Options, "fields">] extends [never]
  ? never
  : keyof Given<Options, "fields"> & string;
type Renames<Options, Name> = {
  [Key in keyof Given<Given<Options, "fields">, Name> as NameOf<Key>]: Given<
    Given<Options, "fields">,
    Name
  >[Key];
};
type NameIn<V, Options extends Layout, Name, Names = Renames<Options, Name>> =
  NameOf<TagOf<V, Options>> extends keyof Names
    ? Names[NameOf<TagOf<V, Options>>]
    : "_" extends keyof Names
      ? Names["_"]
      : Name;

/** The field of each variant's payload, as an object type with that one key. */
type FieldSlots<T, Options extends Layout, Name> = T extends unknown
  ? Pick<PayloadOf<T, Options>, NameIn<T, Options, Name> & keyof PayloadOf<T, Options>>
  : never;
type Read<Slots> = Slots extends unknown ? Slots[keyof Slots] : never;
type Written<Slots> = (Slots extends unknown ? (value: Slots[keyof Slots]) => void : never) extends (
  value: infer All,
) => void
  ? All
  : never;
type IsReadonly<Slots> = Slots extends unknown
  ? Same<{ [K in keyof Slots]: 0 }, { readonly [K in keyof Slots]: 0 }>
  : never;
type WritableNames<T, Options extends Layout, Name = FieldNames<Options>> = Name extends string
  ? true extends IsReadonly<FieldSlots<T, Options, Name>>
    ? never
    : Name
  : never;

type MethodOf<T, Options extends Layout, Name> = PayloadOf<T, Options>[Name & keyof PayloadOf<T, Options>];

/** What `wrap` gives: the methods and fields, with the union inside. */
export type Wrapped<T, Options extends Layout> = Flatten<
  { readonly [Name in Listed<Options, "methods"> & string]: MethodOf<T, Options, Name> } & {
    readonly [Name in Exclude<FieldNames<Options>, WritableNames<T, Options>>]: Read<
      FieldSlots<T, Options, Name>
    >;
  } & { [Name in WritableNames<T, Options>]: Read<FieldSlots<T, Options, Name>> }
>;

type Part<T, Options extends Layout, Name extends EnumDerive> =
  Name extends Listed<Options, "derive"> ? Derived<T, Options>[Name] : unknown;

/** What `defineEnum` generates: exactly what the options ask for. */
export type EnumCompanion<T, Options extends Layout> = Part<T, Options, "new"> &
  Part<T, Options, "is"> &
  Part<T, Options, "as"> &
  Part<T, Options, "tags"> &
  Part<T, Options, "map"> &
  Part<T, Options, "parse"> &
  Part<T, Options, "wrap"> &
  ([Given<Options, "default">] extends [never] ? unknown : { readonly default: () => T }) & {
    readonly [Name in Listed<Options, "methods"> & string]: Forwarded<T, MethodOf<T, Options, Name>>;
  } & { readonly [Name in FieldNames<Options>]: (value: T) => Read<FieldSlots<T, Options, Name>> } & {
    readonly [Name in WritableNames<T, Options> as `set${Capitalize<Name>}`]: (
      target: T,
      value: Written<FieldSlots<T, Options, Name>>,
    ) => void;
  };

type Names<T, Options extends Layout> = NameOf<TagOf<T, Options>>;
type Asked<Options, Name, Value> = Name extends Listed<Options, "derive"> ? Value : never;

/** Each generated name, with what it is for. */
type Claims<T, Options extends Layout, Each = Names<T, Options>> =
  | (Each extends string
      ? | Asked<Options, "new", [Each, "new"]>
        | Asked<Options, "is", [`is${Capitalize<Each>}`, `is ${Each}`]>
        | Asked<Options, "as", [`as${Capitalize<Each>}`, `as ${Each}`]>
      : never)
  | Asked<Options, "tags", ["tags" | "count", "derive"]>
  | [Extract<Listed<Options, "derive">, "map" | "parse" | "wrap">, "derive"]
  | [Listed<Options, "methods">, "methods"]
  | [FieldNames<Options>, "fields"]
  | [`set${Capitalize<WritableNames<T, Options>>}`, "setters"]
  | ([Given<Options, "default">] extends [never] ? never : ["default", "default"]);

type Collisions<
  All extends [unknown, unknown],
  Purposes = { [Claim in All as Claim[0] & string]: Claim[1] },
> = {
  [Name in keyof Purposes]: true extends IsUnion<Purposes[Name]>
    ? `the name ${Name & string} is generated twice`
    : never;
}[keyof Purposes];

type MemberProblems<
  V,
  Options extends Layout,
  Method = Listed<Options, "methods">,
  Field = FieldNames<Options>,
> = V extends unknown
  ? IsTagOnly<V, Options> extends true
    ? `${Names<V, Options>} has no payload to forward ${(Method | Field) & string} to`
    : | (Method extends string
          ? PayloadOf<V, Options> extends Record<Method, (...args: never[]) => unknown>
            ? never
            : `${Names<V, Options>} has no method ${Method}`
          : never)
      | (Field extends string
          ? NameIn<V, Options, Field> extends keyof PayloadOf<V, Options>
            ? never
            : `${Names<V, Options>} has no field ${NameIn<V, Options, Field> & string}`
          : never)
  : never;

type KeysGiven<Value> = Value extends object ? NameOf<keyof Value> : never;
type NamedVariants<Options> =
  | KeysGiven<Given<Options, "defaults">>
  | NameOf<Given<Options, "default">>
  | Exclude<KeysGiven<Read<Given<Options, "fields">>>, "_">;

type DefaultsProblems<V, Options extends Layout> = V extends unknown
  ? [Returned<Given<Given<Options, "defaults">, Names<V, Options>>>] extends [Partial<PayloadOf<V, Options>>]
    ? never
    : `the defaults of ${Names<V, Options>} do not fit its payload`
  : never;

type Problems<T, Options extends Layout> =
  EnumOptions<T> extends Options
    ? never
    : | `there is no option ${Exclude<keyof Options, keyof EnumOptions> & string}`
      | `there is no variant ${Exclude<NamedVariants<Options>, Names<T, Options>>}`
      | MemberProblems<T, Options>
      | ([Given<Options, "defaults">] extends [never] ? never : DefaultsProblems<T, Options>)
      | Collisions<Claims<T, Options>>;

/**
 * Generates the functions of a union: constructors, guards, forwarded methods and more.
 *
 * @example
 * export type Writer = Enum<{ File: FileSink; Cursor: CursorSink }>;
 * export const Writer = defineEnum<Writer>()({ derive: ["new", "is"], methods: ["write"] });
 */
export const defineEnum: <T>() => <const Options extends EnumOptions<T>>(
  options: Options & NoInfer<Unless<Problems<T, Options>>>,
) => EnumCompanion<T, Options> = stub("defineEnum");
