import { stub } from "./stub";
import type { Empty, Flatten, IsAny, RequiredKeys } from "./util";

/** Takes the place of `build` while fields are missing, so that the compiler's message names them. */
export interface MissingField<Names> {
  readonly missingField: Names;
}

/** Takes the place of a setter that has been called. */
export interface RepeatedField<Name> {
  readonly repeatedField: Name;
}

export type MaybeName<Setter> = `maybe${Capitalize<`${Setter & (string | number)}`>}`;

/** `T`, with the optional fields in `Present` made required, and the fields of `Types` given those types. */
export type Built<T, Present, Types = Empty> = [
  Exclude<Present & keyof T, RequiredKeys<T>> | keyof Types,
] extends [never]
  ? T
  : Flatten<
      {
        [K in keyof T as K extends Present ? K : never]-?: K extends keyof Types ? Types[K] : Required<T>[K];
      } & {
        [K in keyof T as K extends Present ? never : K]: K extends keyof Types ? Types[K] : T[K];
      }
    >;

/** An overload of its own, so that a field whose type is a type parameter keeps the plain one. */
type InferringSetter<T, State, Types, K extends keyof T> = unknown extends T[K]
  ? IsAny<T[K]> extends true
    ? unknown
    : <Value>(value: Value) => Builder<T, State | K, Types & Record<K, Value>>
  : unknown;

/**
 * A builder of `T` on which the setters in `State` have been called.
 *
 * @example
 * function finish(partial: Builder<Foo, "x" | "z">): Foo { return partial.build(); }
 */
export type Builder<T, State = never, Types = Empty> = {
  readonly [K in keyof T]-?: [Extract<State, K | Exclude<MaybeName<K>, keyof T>>] extends [never]
    ? InferringSetter<T, State, Types, K> & ((value: Required<T>[K]) => Builder<T, State | K, Types>)
    : RepeatedField<K>;
} & {
  readonly [K in keyof T as K extends RequiredKeys<T> ? never : Exclude<MaybeName<K>, keyof T>]-?: [
    Extract<State, K | MaybeName<K>>,
  ] extends [never]
    ? (value: T[K] | undefined) => Builder<T, State | MaybeName<K>, Types>
    : RepeatedField<K>;
} & {
  readonly build: [Exclude<RequiredKeys<T>, State>] extends [never]
    ? () => Built<T, State, Types>
    : MissingField<Exclude<RequiredKeys<T>, State>>;
};

/**
 * Starts a chain of setters, in any order, that ends in `build()`. It becomes an object literal.
 *
 * @example
 * const foo = builder<Foo>().z("a").x(1).build(); // { x: 1, z: "a" }
 */
export const builder: <T extends object>() => Builder<T> = stub("builder");
