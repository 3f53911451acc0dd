import type { Tag, Variant } from "../../read/facts/layout";
import type { Type } from "../../read/types/model";

/** The literals and the property keys in the declarations that a type comes from, in the order of the text. */
export interface Mentions {
  readonly values: readonly (string | number)[];
  readonly keys: readonly string[];
}

export const NO_MENTIONS: Mentions = { values: [], keys: [] };

/**
 * For each member of a union, the mentions behind the last question that it was an answer to. The order
 * cannot be the type's own: `"a" | "b"` and `"b" | "a"` are one type, and definitions are found by its identity.
 */
const mentionsOf = new WeakMap<Type, () => Mentions>();

export function noteMentions(members: readonly Type[], mentions: () => Mentions): void {
  for (const member of members) mentionsOf.set(member, mentions);
}

function byValue(a: Tag, b: Tag): number {
  if (typeof a === "number" && typeof b === "number") return a - b;
  return `${typeof a} ${a}` < `${typeof b} ${b}` ? -1 : 1;
}

/** Compares by the first place in `list`. What is not there comes last. */
function byPlaceIn(list: readonly Tag[]): (a: Tag, b: Tag) => number {
  const places = new Map([...new Set(list)].map((tag, at) => [tag, at]));
  return (a, b) => (places.get(a) ?? places.size) - (places.get(b) ?? places.size);
}

/** Compares `tags` by their first mention, and then by their values. */
export function byMention(tags: readonly Tag[], { values, keys }: Mentions): (a: Tag, b: Tag) => number {
  const lists: (readonly Tag[])[] = [values, keys];
  const complete = lists.find((list) => tags.every((tag) => list.includes(tag)));
  // Where only some numbers are written, as in an enum, they say nothing of the others' places.
  const byPlace = byPlaceIn(complete ?? lists.flat().filter((tag) => typeof tag === "string"));
  return (a, b) => byPlace(a, b) || byValue(a, b);
}

/**
 * The checker's order of a union depends on what it has checked before. This one is the reader's where it
 * has one, then that of the tags' first mention in the type's declarations, then that of their values.
 */
export function inStableOrder(variants: readonly Variant[], read: readonly Variant[]): Variant[] {
  const member = variants[0]?.types[0];
  const mentions = (member && mentionsOf.get(member)?.()) ?? NO_MENTIONS;
  const tagsOf = (list: readonly Variant[]): Tag[] => list.map(({ tag }) => tag);
  const byReader = byPlaceIn(tagsOf(read));
  const byText = byMention(tagsOf(variants), mentions);
  return [...variants].sort((a, b) => byReader(a.tag, b.tag) || byText(a.tag, b.tag));
}
