import { listOf, MacroError, macroError, type Place } from "../../errors";
import type { Reader } from "../context";
import { apparent, describe, isKeyword, isNullish, membersOf, type Literal, type Type } from "../types/model";
import { Unreadable } from "../unreadable";
import { keyedVariants, looksKeyed } from "./keyed";
import {
  payloadOption,
  type Key,
  type LayoutOptions,
  type Mixture,
  type OpenMember,
  type Tag,
  type TagChoice,
  type UnionFacts,
  type Variant,
} from "./layout";
import { tellApart, usualPayload, type Group } from "./payloads";
import { chooseTag, fieldAt, isPattern, memberOf, tagValues, type Member } from "./tags";

function payloadKey(member: Member, options: LayoutOptions, name?: string): Key | undefined {
  const given = payloadOption(options, name);
  if (given === undefined) return usualPayload(member);
  return given === false ? undefined : given;
}

function variantOf(
  tag: Tag,
  members: readonly Member[],
  tagKey: Key,
  options: LayoutOptions,
  place: Place,
): Variant {
  const keys = members.map((member) => payloadKey(member, options, String(tag)));
  const groups = [...new Set(keys)].map((payload): Group => ({
    payload,
    members: members.filter((_, at) => keys[at] === payload),
  }));
  const layout = tellApart(groups);
  if (!layout) {
    const reason = `nothing tells apart two variants with the tag ${listOf([tag])} that hold it differently`;
    throw macroError("ambiguous-payload", place, reason, keys.find((key) => key !== undefined) as Key);
  }
  const isUncertain = ({ fields }: Member): boolean => fields.get(layout.payload ?? "")?.uncertain === true;
  const isTag = (key: Key, { ownTag }: Member): boolean => String(key) === String(tagKey) || key === ownTag;
  return {
    tag,
    ...layout,
    uncertain: payloadOption(options, String(tag)) === undefined && members.some(isUncertain),
    tagOnly: members.every((member) => [...member.fields.keys()].every((key) => isTag(key, member))),
    types: members.map(({ type }) => type),
  };
}

function mixtureIn(all: readonly Variant[], options: LayoutOptions): Mixture | undefined {
  const variants = all.filter(({ tag }) => payloadOption(options, String(tag)) === undefined);
  const split = variants.find(({ exceptions }) => exceptions);
  if (split) {
    const field = split.exceptions?.[0]?.payload ?? split.payload ?? "value";
    return { reason: `two variants with the tag ${listOf([split.tag])} hold it differently`, field };
  }
  const wrapping = variants.find(({ payload }) => payload !== undefined);
  const direct = variants.find(({ payload, tagOnly }) => payload === undefined && !tagOnly);
  if (!wrapping || !direct) return undefined;
  const reason = `${listOf([wrapping.tag])} wraps one in ${listOf([wrapping.payload])}, but ${listOf([direct.tag])} holds its data directly`;
  return { reason, field: wrapping.payload as Key };
}

function objectFacts(
  reader: Reader,
  members: readonly Member[],
  options: LayoutOptions,
  place: Place,
  choice: TagChoice,
): UnionFacts {
  const tagKey = chooseTag(members, options, choice, place);
  const byTag = new Map<Tag, Set<Member>>();
  const others: OpenMember[] = [];
  let renumberable = false;
  for (const member of members) {
    const { literals = [], patterns = [] } = tagValues(fieldAt(member, tagKey)) ?? {};
    for (const { value, owner } of literals) {
      byTag.set(value as Tag, (byTag.get(value as Tag) ?? new Set<Member>()).add(member));
      renumberable ||= typeof value === "number" && owner !== undefined && owner.path !== reader.entry.path;
    }
    for (const pattern of patterns)
      others.push({ pattern, type: member.type, payload: payloadKey(member, options) });
  }
  const variants = [...byTag].map(([tag, own]) => variantOf(tag, [...own], tagKey, options, place));
  return { tagKey, variants, others, renumberable, mixture: mixtureIn(variants, options) };
}

/** Adds the literals of a union, each of which is its own tag and payload. */
function withLiterals(objects: readonly Variant[], literals: readonly Literal[]): Variant[] {
  const byTag = new Map(objects.map((variant) => [variant.tag, variant]));
  for (const literal of literals) {
    const tag = literal.value as Tag;
    const same = byTag.get(tag);
    if (!same) byTag.set(tag, { tag, tagOnly: true, types: [literal] });
    else if (same.types[0]?.kind !== "literal") {
      const exceptions = [{ when: { kind: "primitive" } } as const, ...(same.exceptions ?? [])];
      byTag.set(tag, { ...same, exceptions, types: [...same.types, literal] });
    }
  }
  return [...byTag.values()];
}

function suggestingKeyed(
  reader: Reader,
  types: readonly Type[],
  place: Place,
  read: () => UnionFacts,
): UnionFacts {
  try {
    return read();
  } catch (error) {
    const lacksTag = error instanceof MacroError && error.code === "not-a-union";
    if (!lacksTag || !looksKeyed(reader, types)) throw error;
    const fix = "Add the option `{ keyed: true }` to take each one's key for its tag.";
    throw macroError(
      "not-a-union",
      place,
      "The type",
      "its members have one key each, and no tag field",
      fix,
    );
  }
}

function factsOf(
  reader: Reader,
  type: Type,
  options: LayoutOptions,
  place: Place,
  choice: TagChoice,
): UnionFacts {
  const types = membersOf(apparent(type));
  const unknown = types.find((member) => isKeyword(member, "any", "unknown", "object"));
  if (unknown) throw new Unreadable(`it is ${describe(unknown)}`);
  // What `tag: false` leaves out has been narrowed away, or `tsc` refuses the option.
  const members =
    options.tag === false || options.keyed
      ? []
      : types.flatMap((member) => memberOf(reader, member, options) ?? []);
  const primitives = choice === "any" && !options.keyed ? [] : types.filter((member) => !isNullish(member));
  const literals = primitives.filter((member) => member.kind === "literal");
  const patterns = primitives.filter(isPattern).map((pattern) => ({ pattern, type: pattern }));
  if (options.keyed) {
    const variants = withLiterals(keyedVariants(reader, types, place), literals);
    if (variants.length > 0 && (choice !== "listed" || patterns.length === 0))
      return { keyed: true, variants, others: patterns };
  } else if (members.length > 0) {
    const facts = suggestingKeyed(reader, types, place, () =>
      objectFacts(reader, members, options, place, choice),
    );
    return {
      ...facts,
      variants: withLiterals(facts.variants, literals),
      others: [...(facts.others ?? []), ...patterns],
    };
  }
  if (literals.length > 0 && (choice === "exact" || patterns.length === 0))
    return { variants: withLiterals([], literals), others: patterns };
  if (options.tag === false && patterns.length > 0 && choice === "exact")
    return { variants: [], others: patterns };
  if (options.tag === false) {
    const reason = `The option \`tag: false\` does not fit: the type is ${describe(apparent(type))}`;
    throw macroError("bad-option", place, reason, "Remove it, or name the tag's field.");
  }
  throw macroError("not-a-union", place, "The type", `it is ${describe(apparent(type))}`);
}

/** The variants of a type, with the tag and the payload of each. */
export function readUnion(
  reader: Reader,
  type: Type,
  options: LayoutOptions,
  place: Place,
  choice: TagChoice,
): UnionFacts {
  const { tag, payload, keyed } = options;
  const variant = JSON.stringify([
    choice,
    keyed === true,
    tag,
    typeof payload === "object" ? [...payload] : payload,
  ]);
  return reader.once(type, variant, () => factsOf(reader, type, options, place, choice));
}
