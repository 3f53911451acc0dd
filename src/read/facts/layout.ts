import { mayBeText } from "../types/indexes";
import type { Keyword, Type } from "../types/model";

export type Tag = string | number | boolean | undefined;
export type Key = string | number;

/** The payload's field by the name of the tag, with `_` for the rest. `false` is the variant itself. */
export type PayloadTable = ReadonlyMap<string, Key | false>;

export interface LayoutOptions {
  /** `false` where the value is its own tag. */
  readonly tag?: Key | false;
  readonly payload?: Key | false | PayloadTable;
  readonly keyed?: boolean;
}

/** What the `payload` option says of this tag, or with no name, of those that it does not list. */
export function payloadOption({ payload }: LayoutOptions, name: string = "_"): Key | false | undefined {
  return typeof payload === "object" ? (payload.get(name) ?? payload.get("_")) : payload;
}

/** A test that tells apart values with the same tag. */
export type Condition =
  | { readonly kind: "primitive" }
  | { readonly kind: "has"; readonly key: Key }
  | { readonly kind: "equals"; readonly key: Key; readonly values: readonly Tag[] };

/** Values that keep their payload elsewhere than the rest of their variant. */
export interface Exception {
  readonly when: Condition;
  readonly payload?: Key;
  /** It is not known whether `tsc` sees the field, so such a value is an error. */
  readonly refused?: boolean;
}

/** Whether a payload can be `undefined`. It is `possibly` where its type is a type parameter or cannot be read. */
export type Emptiness = "never" | "possibly" | "certainly";

/** One value of the tag. Several types can share it, as ESTree's literals do. */
export interface Variant {
  readonly tag: Tag;
  /** The key of the payload; undefined where the variant is its own. */
  readonly payload?: Key;
  /** Tested in order, before `payload` applies. */
  readonly exceptions?: readonly Exception[];
  /** The payload's field may be absent: see `Field.uncertain`. */
  readonly uncertain?: boolean;
  readonly tagOnly?: boolean;
  /** Set where another `keyed` variant may have this one's key too, with `undefined` in it. */
  readonly sharedKey?: { readonly empty: Emptiness };
  readonly types: readonly Type[];
}

/** A member whose tags cannot all be listed, such as `string & {}` or `tool-${string}`. */
export interface OpenMember {
  readonly pattern: Keyword;
  readonly type: Type;
  readonly payload?: Key;
}

/** Why a callback would not get the same kind of thing for every variant. */
export interface Mixture {
  readonly reason: string;
  readonly field: Key;
}

export interface UnionFacts {
  /** Undefined for a union of literals, each of which is its own tag, and where it is `keyed`. */
  readonly tagKey?: Key;
  /** An object's tag is the key of its payload. */
  readonly keyed?: boolean;
  readonly variants: readonly Variant[];
  readonly others?: readonly OpenMember[];
  readonly mixture?: Mixture;
  /** The tags are numbers of an enum in another file, so an edit there can renumber them. */
  readonly renumberable?: boolean;
}

/**
 * `any` takes whichever field tells the variants apart. The others need the tag that the public types
 * see, and `listed` also needs every value of it.
 */
export type TagChoice = "any" | "exact" | "listed";

export const isBare = ({ types }: Variant): boolean => types.some(({ kind }) => kind === "literal");

/** The same for variants whose payloads are read by the same code. */
export const layoutKey = ({ payload, uncertain, exceptions }: Variant): string =>
  JSON.stringify([payload, uncertain === true, exceptions]);

/** False only where no value of the pattern is this tag. */
export const mayMatch = (pattern: Keyword, tag: Tag): boolean =>
  typeof tag === pattern.name && mayBeText(pattern, String(tag));
