import type { Keyed, Layout, NameOf, PayloadAt, PayloadKey, PayloadOf, TagKey, TagOf } from "./enum";
import type { IsUnion } from "./util";

/** A variant whose tag is a union stands under each of its names, narrowed to that one. */
export type Narrowed<V, Options extends Layout, Name> = V extends object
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

/** The members of `Value` that can have the tag. They are found by it, since a payload may be a type parameter. */
type Tagged<Value, Options extends Layout, Name> = Value extends unknown
  ? Name extends NameOf<TagOf<Value, Options>>
    ? Value & Narrowed<Value, Options, Name>
    : never
  : never;

/** The options with the union's own tag, since a value may have a further field that would pass for one. */
type Declared<T, Options> = Options extends Keyed
  ? Keyed
  : { readonly tag: Extract<TagKey<Extract<T, object>, Options>, string | number> };

export type GenericGuard<T, Options extends Layout, Name> = <Value extends T>(
  value: Value,
) => value is Tagged<Value, Declared<T, Options>, Name>;

/** The declared variants say where the payload is, whatever further fields the value has. */
type PayloadOfMembers<Value, V, Options extends Layout> =
  true extends IsUnion<V>
    ? PayloadOf<V, Options>
    : Value extends object
      ? PayloadAt<Value, PayloadKey<V, Options>>
      : Value;

export type GenericAccessor<T, V, Options extends Layout, Name> = <Value extends T>(
  value: Value,
) => PayloadOfMembers<Tagged<Value, Declared<T, Options>, Name>, V, Options> | undefined;
