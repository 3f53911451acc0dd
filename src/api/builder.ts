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

/**
 * Takes the place of an optional field's setter that has been called. No call of it compiles, as no
 * builder is a `RepeatedField`. But `tsc` ignores `this` where the other side has none, so the builder
 * can stand in for one on which the field is unset.
 */
export type RepeatedOptional<Name> = RepeatedField<Name> &
  ((this: RepeatedField<Name>, ...args: unknown[]) => never);

export type Pipe = {
  /** `step(builder)`: a builder method of your own. */
  readonly pipe: <Self, Result>(this: Self, step: (builder: Self) => Result) => Result;
};

/**
 * A setter's type parameter `_` is `never` in every call. To compare two builders `tsc` puts `any` for
 * it, and so does not go on to compare them in every state that they can reach.
 */
export type Use<_> = [_] extends [never] ? "called" : "compared";

/** What a setter gives. `tsc` would try to infer `_` through a conditional type, which is slow. */
type Next<_, T, State, K, Types> = { called: Builder<T, State | K, Types>; compared: unknown }[Use<_>];

/** An overload of its own, so that a field whose type is a type parameter keeps the plain one. */
type InferringSetter<T, State, Types, K extends keyof T> = unknown extends T[K]
  ? IsAny<T[K]> extends true
    ? unknown
    : <Value, _ extends never = never>(value: Value) => Next<_, T, State, K, Types & Record<K, Value>>
  : unknown;

/** Takes the place of a setter that has been called, and tells what is known of the field, which two builders have to agree on. */
export type Repeated<T, State, Types, K extends keyof T, Needed> = (K extends Needed
  ? RepeatedField<K>
  : RepeatedOptional<K> & { readonly isPresent: K extends State ? true : boolean }) & {
  readonly value: K extends keyof Types ? Types[K] : T[K];
};

/** The field of each `maybe` setter. Apart from the state, so that it is worked out once. */
type MaybeSetters<T> = { [K in Exclude<keyof T, RequiredKeys<T>> as Exclude<MaybeName<K>, keyof T>]: K };

/**
 * A builder of `T` on which the setters in `State` have been called, and perhaps those of further
 * optional fields.
 *
 * @example
 * function finish(partial: Builder<Foo, "x" | "z">): Foo { return partial.build(); }
 */
export type Builder<T, State = never, Types = Empty> = {
  readonly [K in keyof T]-?: [Extract<State, K | Exclude<MaybeName<K>, keyof T>>] extends [never]
    ? InferringSetter<T, State, Types, K> &
        (<_ extends never = never>(value: Required<T>[K]) => Next<_, T, State, K, Types>)
    : Repeated<T, State, Types, K, RequiredKeys<T>>;
} & {
  readonly [Name in keyof MaybeSetters<T>]: [Extract<State, Name | MaybeSetters<T>[Name]>] extends [never]
    ? <_ extends never = never>(
        value: T[MaybeSetters<T>[Name] & keyof T] | undefined,
      ) => Next<_, T, State, Name, Types>
    : RepeatedOptional<MaybeSetters<T>[Name]>;
} & {
  readonly build: [Exclude<RequiredKeys<T>, State>] extends [never]
    ? () => Built<T, State, Types>
    : MissingField<Exclude<RequiredKeys<T>, State>>;
} & ("pipe" extends keyof T ? unknown : Pipe);

/**
 * Starts a chain of setters, in any order, that ends in `build()`. It becomes an object literal.
 *
 * @example
 * const foo = builder<Foo>().z("a").x(1).build(); // { x: 1, z: "a" }
 */
export const builder: <T extends object>() => Builder<T> = stub("builder");
