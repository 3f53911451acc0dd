import type { ByName, Layout, NameOf, PayloadOf, TagOf, VariantsByName } from "./enum";
import type { ConstructorArguments, GenericConstructor } from "./enum-constructors";
import type { GenericAccessor, GenericGuard, Narrowed } from "./enum-guards";
import type { FieldNames, FieldSlots, MethodOf, Read, Wrapped, WritableNames, Written } from "./enum-members";
import type { NameGiven, TagNamed, WithMembers } from "./enum-names";
import type { EnumDerive, EnumOptions } from "./enum-options";
import type { EnumProblems } from "./enum-problems";
import type { Forwarded } from "./forwarded";
import { stub } from "./stub";
import type { Given, Listed, Unless } from "./util";

interface Generic {
  readonly generic: true;
}

interface ByVariant<
  T,
  Options extends Layout,
  Members,
  Variants = WithMembers<VariantsByName<T, Options>, Members>,
> {
  new: {
    readonly [Name in keyof Variants]: Options extends Generic
      ? GenericConstructor<Variants[Name], Options, TagNamed<Name, Members>>
      : (...args: ConstructorArguments<Variants[Name], Options, TagNamed<Name, Members>>) => T;
  };
  is: {
    readonly [Name in keyof Variants as `is${Capitalize<Name & string>}`]: Options extends Generic
      ? GenericGuard<T, Options, TagNamed<Name, Members>>
      : (value: T) => value is Extract<Narrowed<Variants[Name], Options, TagNamed<Name, Members>>, T>;
  };
  as: {
    readonly [Name in keyof Variants as `as${Capitalize<Name & string>}`]: Options extends Generic
      ? GenericAccessor<T, Variants[Name], Options, TagNamed<Name, Members>>
      : (value: T) => PayloadOf<Variants[Name], Options> | undefined;
  };
}

interface Derived<T, Options extends Layout, Members> extends ByVariant<T, Options, Members> {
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
  name: { readonly name: (value: T) => NameGiven<TagOf<T, Options>, Members> };
  values: { readonly values: () => T[] };
  wrap: { readonly wrap: (value: T) => Wrapped<T, Options> };
}

type Part<T, Options extends Layout, Members, Name extends EnumDerive> =
  Name extends Listed<Options, "derive"> ? Derived<T, Options, Members>[Name] : unknown;

type DefaultOf<T, Options extends Layout, Variants = VariantsByName<T, Options>> = Options extends Generic
  ? Variants[NameOf<Given<Options, "default">> & keyof Variants]
  : T;

/** A generic class has `any` for its type arguments, so the payload has a say too. */
type Wrappable<V, Options extends Layout, Classes = ByName<Given<Options, "from">>> = V extends unknown
  ? Classes[NameOf<TagOf<V, Options>> & keyof Classes] extends { readonly prototype: infer Instance }
    ? NameOf<TagOf<V, Options>> & keyof Classes extends never
      ? never
      : Instance & PayloadOf<V, Options>
    : never
  : never;

/** `Layout` alone would refuse options that have none of its keys, once a declaration file has written them out. */
type AnyOptions = Layout & object;

/** What `defineEnum` generates: exactly what the options ask for. */
export type EnumCompanion<T, Options extends AnyOptions, Members = unknown> = Part<
  T,
  Options,
  Members,
  "new"
> &
  Part<T, Options, Members, "is"> &
  Part<T, Options, Members, "as"> &
  Part<T, Options, Members, "tags"> &
  Part<T, Options, Members, "map"> &
  Part<T, Options, Members, "parse"> &
  Part<T, Options, Members, "name"> &
  Part<T, Options, Members, "values"> &
  Part<T, Options, Members, "wrap"> &
  ([Given<Options, "from">] extends [never]
    ? unknown
    : { readonly from: (instance: Wrappable<T, Options>) => T }) &
  ([Given<Options, "default">] extends [never]
    ? unknown
    : { readonly default: () => DefaultOf<T, Options> }) & {
    readonly [Name in Listed<Options, "methods"> & string]: Forwarded<T, MethodOf<T, Options, Name>>;
  } & { readonly [Name in FieldNames<Options>]: (value: T) => Read<FieldSlots<T, Options, Name>> } & {
    readonly [Name in WritableNames<T, Options> as `set${Capitalize<Name>}`]: (
      target: T,
      value: Written<FieldSlots<T, Options, Name>>,
    ) => void;
  };

/**
 * Generates the functions of a union: constructors, guards, forwarded methods and more.
 *
 * Where the tags are members of an enum, `Members` is `typeof` that enum, and gives their names.
 *
 * @example
 * export type Writer = Enum<{ File: FileSink; Cursor: CursorSink }>;
 * export const Writer = defineEnum<Writer>()({ derive: ["new", "is"], methods: ["write"] });
 * export const Dir = defineEnum<Direction, typeof Direction>()({ derive: ["is", "name", "parse"] });
 */
export const defineEnum: <T, Members = unknown>() => <const Options extends EnumOptions<T>>(
  options: Options & NoInfer<Unless<EnumProblems<T, Options, Members>>>,
) => EnumCompanion<T, Options, Members> = stub("defineEnum");
