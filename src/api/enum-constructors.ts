import type { Keyed, Layout, PayloadKey, PayloadOf, TagKey } from "./enum";
import type { Narrowed } from "./enum-guards";
import type { Empty, Flatten, Given, IsNever, IsUnion, Returned } from "./util";

export type FieldsBeside<V, Options extends Layout> = Options extends Keyed
  ? Empty
  : Omit<V, (TagKey<V, Options> | PayloadKey<V, Options>) & PropertyKey>;
export type IsTagOnly<V, Options extends Layout> = V extends readonly unknown[]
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

export type ConstructorArguments<V, Options extends Layout, Name> = V extends unknown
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

/** `V`, with the type `Value` at `Key`. */
type Holding<V, Key, Value> = { [K in keyof V]: K extends Key ? Value : V[K] };

type Inserted<
  Elements extends unknown[],
  At,
  Tag,
  Before extends unknown[] = [],
> = Before["length"] extends At
  ? [...Before, Tag, ...Elements]
  : Elements extends [infer First, ...infer Rest]
    ? Inserted<Rest, At, Tag, [...Before, First]>
    : never;

/** The fields that a constructor copies: those that the variant declares, with the types that were passed. */
type Passed<Fields, Declared> = Fields extends unknown
  ? keyof Fields extends keyof Declared
    ? Fields
    : Pick<Fields, keyof Fields & keyof Declared>
  : never;

/** A field that is left out or `undefined` has the type of its default. */
type Filled<Value, Defaults> = [Defaults] extends [never]
  ? Value
  : Value extends unknown
    ? Flatten<
        Omit<Value, keyof Defaults> & {
          [K in keyof Defaults]: K extends keyof Value
            ? undefined extends Value[K]
              ? Exclude<Value[K], undefined> | Defaults[K]
              : Value[K]
            : Defaults[K];
        }
      >
    : never;

/** An argument that is left out has no fields. */
type OrNoFields<Argument> = Argument extends undefined ? Empty : Argument;

type MadeOf<V, Options extends Layout, Defaults, Args extends unknown[], Key = PayloadKey<V, Options>> =
  IsNever<Key> extends true
    ? Pick<V, TagKey<V, Options> & keyof V> &
        Passed<Filled<OrNoFields<Args[0]>, Defaults>, FieldsBeside<V, Options>>
    : Holding<
        Omit<V, keyof FieldsBeside<V, Options>>,
        Key,
        [Defaults] extends [never] ? Args[0] : Filled<OrNoFields<Args[0]>, Defaults>
      > &
        Passed<OrNoFields<Args[1]>, FieldsBeside<V, Options>>;

/** Without defaults, the result names its parts plainly, so that an expected type keeps the argument's literals. */
type Inferring<
  V,
  Options extends Layout,
  Args extends unknown[],
  Defaults,
  Key = PayloadKey<V, Options>,
> = Args extends []
  ? () => V
  : V extends readonly unknown[]
    ? [Defaults] extends [never]
      ? TagKey<V, Options> extends 0
        ? <Elements extends Args>(...elements: Elements) => [V[0], ...Elements]
        : <Elements extends Args>(
            ...elements: Elements
          ) => Inserted<Elements, TagKey<V, Options>, V[TagKey<V, Options> & keyof V]>
      : (...args: Args) => V
    : [Defaults, Args] extends [never, [infer Only]]
      ? IsNever<Key> extends true
        ? <Fields>(fields: Fields & Only) => Pick<V, TagKey<V, Options> & keyof V> & Passed<Fields, Only>
        : <Value extends Only>(value: Value) => Holding<V, Key, Value>
      : <Given extends Args>(...args: Given) => Flatten<MadeOf<V, Options, Defaults, Given>>;

/** A constructor under `generic`. Where several types share the tag, it gives their union. */
export type GenericConstructor<V, Options extends Layout, Name> =
  true extends IsUnion<V>
    ? (...args: ConstructorArguments<V, Options, Name>) => V
    : Inferring<
        V extends readonly unknown[] ? V : Narrowed<V, Options, Name>,
        Options,
        Extract<ConstructorArguments<V, Options, Name>, unknown[]>,
        Returned<Given<Given<Options, "defaults">, Name>>
      >;
