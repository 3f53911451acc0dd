import { stub } from "./stub";

type Head<Path> = Path extends `${infer First}.${string}` ? First : Path;
type Tail<Path, First> = Path extends `${First & string}.${infer Rest}` ? Rest : never;
type Related<Value> =
  NonNullable<Value> extends readonly (infer Item)[] ? NonNullable<Item> : NonNullable<Value>;
type Keys<T> = T extends readonly unknown[] ? never : T extends object ? keyof T & string : never;

/** `Path` where it is a path of `T`, and otherwise the paths that it could have been. Lazy, so `T` may be recursive. */
export type RelationPath<T, Path extends string> = Path extends `${infer First}.${infer Rest}`
  ? First extends Keys<T>
    ? `${First}.${RelationPath<Related<T[First & keyof T]>, Rest>}`
    : Keys<T>
  : Path extends Keys<T>
    ? Path
    : Keys<T>;

type Shallower = [never, 0, 1];

/** The paths that an editor offers. Longer ones are as valid. */
type Suggested<T, Depth extends number = 2> = {
  [K in Keys<T>]:
    | K
    | (Depth extends 0
        ? never
        : Related<T[K & keyof T]> extends Date | CallableFunction
          ? never
          : `${K}.${Suggested<Related<T[K & keyof T]>, Shallower[Depth]>}`);
}[Keys<T>];

/** Stands for `Loaded` with a path that `T` does not have. */
export interface UnknownRelation<Path> {
  readonly unknownRelation: Path;
}

type Within<Value, Path extends string> = [Path] extends [never]
  ? Value
  : Value extends (infer Item)[]
    ? Present<NonNullable<Item>, Path>[]
    : Value extends readonly (infer Item)[]
      ? readonly Present<NonNullable<Item>, Path>[]
      : Present<Value, Path>;

/** The loaded part comes first, so that a list's own methods, such as `map`, see loaded items. */
type Present<T, Path extends string> = {
  [K in keyof T as K extends Head<Path> ? K : never]-?: Within<NonNullable<T[K]>, Tail<Path, K>>;
} & T;

type Strangers<T, Path extends string> = Path extends RelationPath<T, Path> ? never : Path;

/**
 * `T` with the relations on these paths present, at any depth and through arrays.
 *
 * @example
 * function total(invoice: Loaded<Invoice, "customer" | "payments.method">) { ... }
 */
export type Loaded<T, Path extends Suggested<T> | `${Keys<T>}.${string}.${string}.${string}`> = [
  Strangers<T, Path & string>,
] extends [never]
  ? Present<T, Path & string>
  : UnknownRelation<Strangers<T, Path & string>>;

/**
 * Whether the relations on these paths are neither `undefined` nor `null`. It becomes inline checks.
 *
 * @example
 * if (isLoaded(invoice, "customer", "payments.method")) total(invoice);
 */
export const isLoaded: <T extends object, const Paths extends readonly [string, ...string[]]>(
  value: T,
  ...paths: {
    [At in keyof Paths]: Paths[At] extends RelationPath<T, Paths[At]>
      ? Paths[At]
      : RelationPath<T, Paths[At]>;
  }
) => value is Present<T, Paths[number]> = stub("isLoaded") as never;
