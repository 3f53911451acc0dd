import type { Provenance, Reader } from "../context";
import { concrete, isGeneric, membersOf, type LazyType, type Type } from "../types/model";
import { fieldOf, shapeOf } from "../types/shapes";
import { orUndefined } from "../unreadable";
import {
  payloadOption,
  type Exception,
  type LayoutOptions,
  type Tag,
  type TagChoice,
  type UnionFacts,
  type Variant,
} from "./layout";
import { ownTags, payloadNames } from "./payloads";
import { listedTags, memberOf, TAG_FIELDS, type Member } from "./tags";

/** The fields that would be the payload in place of the variant's own. */
interface Rivals {
  /** Not declared, but a subtype could add them. */
  readonly added: string[];
  /** Declared, and the payload once the member's several tags are narrowed to this one. */
  readonly named: string[];
  /** Those of `added` that need no such narrowing. */
  readonly direct: string[];
}

function rivalsOf(
  reader: Reader,
  variant: Variant,
  members: readonly Member[],
  tagKey: UnionFacts["tagKey"],
): Rivals {
  const rivals: Rivals = { added: [], named: [], direct: [] };
  for (const member of members) {
    if (member.type.kind !== "object") continue;
    const tags = ownTags(member);
    const [only] = tags.size === 1 ? tags : [];
    const { fields } = shapeOf(reader, member.type);
    for (const name of payloadNames(member.ownTag === tagKey ? variant.tag : only, member.ownTag)) {
      if (name === variant.payload) break;
      if (member.fields.has(name) && tags.size > 1 && !variant.exceptions) rivals.named.push(name);
      if (fields.has(name) || name in Object.prototype) continue;
      rivals.added.push(name);
      if (payloadNames(only, member.ownTag).includes(name)) rivals.direct.push(name);
    }
  }
  return rivals;
}

/** Whether a guard for `target` could leave one of the members with `tag` and without some other tag of its own. */
function hasFewerTags(reader: Reader, target: Type, tag: Tag, members: readonly Member[]): boolean {
  const splits = (part: Type, member: Member): boolean => {
    const kept = listedTags(fieldOf(reader, part, String(member.ownTag)));
    return kept?.includes(tag) === true && [...ownTags(member)].some((own) => !kept.includes(own));
  };
  return membersOf(concrete(target)).some((part) => members.some((member) => splits(part, member)));
}

const has = (key: string, refused: boolean): Exception => ({
  when: { kind: "has", key },
  payload: key,
  refused,
});

/** A subtype could have a tag field that comes before the one that was chosen. */
function canGainTag(
  { tagKey }: UnionFacts,
  options: LayoutOptions,
  mayAdd: (name: string) => boolean,
): boolean {
  if (options.tag !== undefined || typeof tagKey !== "string") return false;
  const at = TAG_FIELDS.indexOf(tagKey);
  return TAG_FIELDS.slice(0, at < 0 ? undefined : at).some(mayAdd);
}

/**
 * Allows for subtypes of a union's members, since "the variant is its own payload" follows from a field
 * being absent. Outside `match`, a type parameter's payload is looked up in the value. Where the reader has only an
 * upper bound, a value with such a field is refused, and `doubt` says why a checker would do better.
 */
export function allowForSubtypes(
  reader: Reader,
  type: Type,
  facts: UnionFacts,
  options: LayoutOptions,
  choice: TagChoice,
  provenance: Provenance,
): { facts: UnionFacts; doubt?: string } {
  const { doubt, addedKeys, narrowsTags, guardedAs = [] } = provenance;
  // The types of `match` are those of the constraint, whatever the caller brings.
  const generic = isGeneric(type) && choice !== "exact";
  // A further key makes it no variant for `tsc`.
  if (facts.keyed) return { facts, doubt: choice === "listed" ? doubt : undefined };
  if (!generic && doubt === undefined && !addedKeys && !narrowsTags) return { facts };
  const mayAdd = (name: string): boolean => doubt !== undefined || addedKeys?.has(name) === true;
  const isPayloadGiven = payloadOption(options) !== undefined;
  let isUnsure = (choice !== "any" || !isPayloadGiven) && canGainTag(facts, options, mayAdd);
  isUnsure ||= choice === "listed" && (doubt !== undefined || narrowsTags === true);
  const fixed = new Set(membersOf(type));
  const variants = facts.variants.map((variant) => {
    if (payloadOption(options, String(variant.tag)) !== undefined) return variant;
    const members = variant.types.flatMap((member) => memberOf(reader, member, options) ?? []);
    const { added, named, direct } = rivalsOf(reader, variant, members, facts.tagKey);
    const isOpen = generic && variant.types.some((member) => !fixed.has(member));
    const singlesOut = (target: LazyType): boolean =>
      orUndefined(() => reader.aside(() => hasFewerTags(reader, target(), variant.tag, members))) ?? true;
    const isSplit = named.length > 0 && (narrowsTags === true || [...guardedAs].some(singlesOut));
    const exceptions = [
      ...(isSplit ? [...new Set(named)].map((key) => has(key, true)) : []),
      ...[...new Set(added)].flatMap((key) => {
        const isLookedUp = isOpen && direct.includes(key);
        return isLookedUp || mayAdd(key) ? [has(key, !isLookedUp)] : [];
      }),
    ];
    isUnsure ||=
      exceptions.some(({ refused }) => refused) ||
      added.some(mayAdd) ||
      (doubt !== undefined && named.length > 0);
    if (exceptions.length === 0) return variant;
    // A primitive has no fields to test for, so it goes first.
    const own = variant.exceptions ?? [];
    const primitive = own.filter(({ when }) => when.kind === "primitive");
    return { ...variant, exceptions: [...primitive, ...exceptions, ...own.slice(primitive.length)] };
  });
  const reason = doubt ?? (addedKeys ? "an `in` test may narrow it to a subtype" : "its tag may be narrowed");
  return { facts: { ...facts, variants }, doubt: isUnsure ? reason : undefined };
}
