import type { Tag, Variant } from "../../read/facts/layout";

function placeIn(text: string, tag: Tag): number {
  if (typeof tag !== "string") return -1;
  const places = [`"${tag}"`, `'${tag}'`, `${tag}:`].map((spelling) => text.indexOf(spelling));
  const [double = -1, single = -1, key = -1] = places;
  const quoted = [double, single].filter((at) => at >= 0);
  return quoted.length > 0 ? Math.min(...quoted) : key;
}

function byValue(a: Tag, b: Tag): number {
  if (typeof a === "number" && typeof b === "number") return a - b;
  return `${typeof a} ${a}` < `${typeof b} ${b}` ? -1 : 1;
}

const orLast = (index: number): number => (index < 0 ? Number.MAX_SAFE_INTEGER : index);

/**
 * The checker's order of a union depends on what it has checked before. This one is the reader's where it
 * has one, then that of the tags' first mention in the file, then that of their values.
 */
export function inStableOrder(
  variants: readonly Variant[],
  read: readonly Variant[],
  text: string,
): Variant[] {
  const known = read.map(({ tag }) => tag);
  return variants
    .map((variant) => ({
      variant,
      index: orLast(known.indexOf(variant.tag)),
      place: orLast(placeIn(text, variant.tag)),
    }))
    .sort((a, b) => a.index - b.index || a.place - b.place || byValue(a.variant.tag, b.variant.tag))
    .map(({ variant }) => variant);
}
