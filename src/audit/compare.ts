import { listOf } from "../errors";
import type { Claim, UnionClaim } from "../plan/reading";
import type { Reader } from "../read/context";
import { isBare, mayMatch, type Key, type Tag, type Variant } from "../read/facts/layout";
import { fieldAt, listedTags, memberOf } from "../read/facts/tags";
import { apparent, isNullish, membersOf, type Field } from "../read/types/model";

const payloadName = (key: Key | undefined): string =>
  key === undefined ? "the variant itself" : listOf([key]);

/** The keys that a variant's payload can be under, apart from those that are refused at run time. */
function payloadsOf({ payload, exceptions = [], uncertain }: Variant): (Key | undefined)[] {
  const others = exceptions.filter(({ refused }) => !refused).map((exception) => exception.payload);
  return [payload, ...others, ...(uncertain ? [undefined] : [])];
}

/** The tags that the expansion would find in a variant of the checker's. */
function tagsUnder(
  reader: Reader,
  { facts, options }: UnionClaim,
  own: Key | undefined,
  variant: Variant,
): Tag[] | undefined {
  if (facts.tagKey === own || isBare(variant)) return [variant.tag];
  const lists = variant.types.map((type) => {
    const member = memberOf(reader, type, options);
    return member && facts.tagKey !== undefined ? listedTags(fieldAt(member, facts.tagKey)) : undefined;
  });
  return lists.includes(undefined) ? undefined : (lists as Tag[][]).flat();
}

function unionDifference(reader: Reader, read: UnionClaim, checked: UnionClaim): string | undefined {
  const [ours, theirs] = [read.facts.tagKey, checked.facts.tagKey];
  const otherTag = `the tag is ${listOf([theirs])}, not ${listOf([ours])}`;
  // `forwardCall` may tell the variants apart by any field.
  if (read.choice !== "any" && theirs !== undefined && theirs !== ours) return otherTag;
  const byTag = new Map(read.facts.variants.map((variant) => [variant.tag, variant]));
  for (const variant of checked.facts.variants) {
    const tags = tagsUnder(reader, read, theirs, variant);
    if (!tags) return otherTag;
    for (const tag of tags) {
      const own = byTag.get(tag);
      // What is left of a `string` or a `number` goes to `_`, as the whole would.
      if (!own && isBare(variant) && read.facts.others?.some(({ pattern }) => mayMatch(pattern, tag)))
        continue;
      if (!own) return `the type also has the variant ${listOf([tag])}`;
      const strays = payloadsOf(variant).filter((key) => !payloadsOf(own).includes(key));
      const isRefused = own.exceptions?.some(
        ({ refused, payload }) => refused && payload === variant.payload,
      );
      if (strays.length > 0 || isRefused)
        return `the payload of ${listOf([tag])} is ${payloadName(strays.length > 0 ? strays[0] : variant.payload)}, not ${payloadName(own.payload)}`;
    }
  }
  if (read.choice === "listed" && byTag.size > checked.facts.variants.length)
    return "the type has fewer variants";
  // Without `strictNullChecks` the checker allows for `null` in every subject, which says nothing of this one.
  const isNullable = checked.takesNullish && membersOf(apparent(checked.type)).some(isNullish);
  return isNullable && !read.takesNullish ? "the value may be `null` or `undefined`" : undefined;
}

function fieldsDifference(
  read: ReadonlyMap<string, Field>,
  checked: ReadonlyMap<string, Field>,
): string | undefined {
  for (const name of new Set([...checked.keys(), ...read.keys()])) {
    const [ours, theirs] = [read.get(name), checked.get(name)];
    if (!ours || !theirs) return `the type ${theirs ? "also has the" : "has no"} field ${listOf([name])}`;
    if (Boolean(ours.optional) !== Boolean(theirs.optional))
      return `the field ${listOf([name])} is ${theirs.optional ? "optional" : "required"}`;
  }
  return undefined;
}

/** What the checker sees that an expansion from the reader's claim does not allow for. A narrower union is no difference. */
export function differenceBetween(reader: Reader, read: Claim, checked: Claim): string | undefined {
  if (read.kind === "union" && checked.kind === "union") return unionDifference(reader, read, checked);
  if (read.kind === "fields" && checked.kind === "fields")
    return fieldsDifference(read.fields, checked.fields);
  if (read.kind !== "arguments" || checked.kind !== "arguments" || read.takesTuple === checked.takesTuple)
    return undefined;
  return `the function needs ${checked.takesTuple ? "several arguments" : "one argument"}`;
}
