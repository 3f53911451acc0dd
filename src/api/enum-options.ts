import type { Layout, NameOf, PayloadOf, TagOf } from "./enum";
import type { Empty } from "./util";

export type EnumDerive = "new" | "is" | "as" | "tags" | "map" | "parse" | "name" | "values" | "wrap";

/** The options of `defineEnum`. They have to be written as a literal. */
export interface EnumOptions<T = unknown> extends Layout {
  /** Constructors, guards, accessors, the list of tags, `map`, `parse`, `name`, `values` and `wrap`. */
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
  /** A constructor's result has the type of its argument. Guards and `as` keep the type of theirs. */
  readonly generic?: boolean;
  /** By tag, more spellings for `parse`. */
  readonly aliases?: Readonly<Record<string, readonly string[]>>;
  /** `parse` compares in lower case. */
  readonly ignoreCase?: boolean;
  /** By tag, the class whose instances `from` wraps in that variant. */
  readonly from?: Readonly<Record<string, { readonly prototype: unknown }>>;
}

/** Whatever `tag` and `payload` could make the payload. It types the literals in `defaults`, which `Problems` then checks. */
type AnyPayload<V> = V extends object
  ? Partial<
      | NonNullable<PayloadOf<V>>
      | (V extends readonly unknown[] ? Extract<V[number], object> : V | Extract<V[keyof V], object>)
    >
  : never;
