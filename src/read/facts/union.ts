import { listOf, macroError, type Place } from "../../errors";
import type { Reader } from "../context";
import { literalOf, staticName, unwrap, type Node } from "../syntax/ast";
import { uncapitalize } from "../types/intrinsics";
import {
  apparent,
  describe,
  fieldType,
  isKeyword,
  isNullish,
  membersOf,
  type Field,
  type Literal,
  type Type,
} from "../types/model";
import { shapeOf } from "../types/shapes";
import { attempt, Unreadable } from "../unreadable";

export type Tag = string | number | boolean | undefined;
export type Key = string | number;

/** The fields that can be a variant's tag without an option, in order of precedence. */
export const TAG_FIELDS = ["kind", "type", "tag", "_tag", "case", "$case", "oneofKind", "__typename"];

export interface LayoutOptions {
  readonly tag?: Key;
  readonly payload?: Key | false;
}

/** One value of the tag. Several types can share it, as ESTree's literals do. */
export interface Variant {
  readonly tag: Tag;
  /** The key of the payload; undefined where the variant is its own. */
  readonly payload?: Key;
  /** The payload's field may be absent: see `Field.uncertain`. */
  readonly uncertain?: boolean;
  readonly tagOnly?: boolean;
  readonly types: readonly Type[];
}

export interface UnionFacts {
  /** Undefined for a union of literals, each of which is its own tag. */
  readonly tagKey?: Key;
  readonly variants: readonly Variant[];
  /** The tags are numbers of an enum in another file, so an edit there can renumber them. */
  readonly renumberable?: boolean;
}

/** `exact` needs the tag that the public types see. `any` takes whichever field tells the variants apart. */
export type TagChoice = "exact" | "any";

interface Member {
  readonly type: Type;
  readonly fields: ReadonlyMap<Key, Field>;
  /** Its tag by the rule for one variant alone. */
  readonly ownTag?: Key;
}

/** The layout options of a call in another file, which was checked when that file was built. */
export function optionsIn(argument: Node | undefined): LayoutOptions {
  const object = argument && unwrap(argument);
  const properties =
    object?.type === "ObjectExpression"
      ? object.properties.filter((property) => property.type === "ObjectProperty")
      : [];
  return Object.fromEntries(
    properties.map(({ key, computed, value }) => [staticName(key, computed), literalOf(value)?.value]),
  ) as LayoutOptions;
}

function tagsIn(field: Field | undefined): Literal[] | undefined {
  const members = field ? membersOf(fieldType(field)) : [];
  if (members.some((member) => member.kind === "parameter"))
    return tagsIn({ type: () => apparent(fieldType(field as Field)) });
  const literals = members.filter(
    (member): member is Literal => member.kind === "literal" && member.value !== null,
  );
  return literals.length > 0 && literals.length === members.length ? literals : undefined;
}

function memberOf(reader: Reader, type: Type, options: LayoutOptions): Member[] {
  if (type.kind === "tuple")
    return [{ type, fields: new Map(type.elements.entries()), ownTag: tagsIn(type.elements[0]) && 0 }];
  if (type.kind !== "object") return [];
  const shape = shapeOf(reader, type);
  if (shape.calls?.length && shape.fields.size === 0) return [];
  const fields = new Map<Key, Field>([...shape.fields].filter(([, field]) => !field.hidden));
  const candidates = options.tag === undefined ? TAG_FIELDS : [options.tag];
  return [{ type, fields, ownTag: candidates.find((name) => tagsIn(fields.get(name))) }];
}

function tellsApart(members: readonly Member[], key: Key, strictly: boolean): boolean {
  if (!members.every(({ fields }) => fields.has(key))) return false;
  const lists = members.map(({ fields }) => attempt(() => tagsIn(fields.get(key))));
  if (!lists.every((tags) => Array.isArray(tags))) return false;
  const values = lists.flatMap((tags) => [...new Set(tags.map(({ value }) => value))]);
  return strictly ? new Set(values).size === values.length : new Set(values).size > 1;
}

function chooseTag(members: readonly Member[], options: LayoutOptions, choice: TagChoice, place: Place): Key {
  const [first] = members as [Member];
  const untagged = members.find(({ ownTag }) => ownTag === undefined);
  if (!untagged && members.every(({ ownTag }) => ownTag === first.ownTag)) return first.ownTag as Key;
  if (options.tag !== undefined) {
    const reason = `${describe((untagged ?? first).type)} has no field ${listOf([options.tag])} with a literal type`;
    throw macroError(
      "bad-option",
      place,
      `The option \`tag\` does not fit: ${reason}`,
      "Name a field that every variant has.",
    );
  }
  const names = [...new Set([...TAG_FIELDS, ...first.fields.keys()])];
  const found =
    TAG_FIELDS.find((name) => tellsApart(members, name, true)) ??
    names.find((name) => tellsApart(members, name, true)) ??
    names.find((name) => tellsApart(members, name, false));
  if (found === undefined) {
    const reason = untagged
      ? `${describe(untagged.type)} has no tag`
      : "no field with a literal type is common to all its members";
    throw macroError("not-a-union", place, "The type", reason);
  }
  if (choice === "any") return found;
  const used = [...new Set(members.map(({ ownTag }) => ownTag))];
  const reason = untagged
    ? `${describe(untagged.type)} has none of the usual tag fields`
    : `the variants use ${listOf(used)}`;
  throw macroError("ambiguous-tag", place, reason, String(found));
}

/** The rule of `PayloadOf`, which looks at one variant alone. */
function payloadKey({ type, fields, ownTag }: Member, options: LayoutOptions): Key | undefined {
  if (options.payload !== undefined) return options.payload === false ? undefined : options.payload;
  if (type.kind === "tuple") {
    if (type.elements.length < 2 && type.rest)
      throw new Unreadable("a tuple's second element is a rest element");
    return type.elements.length > 1 ? 1 : undefined;
  }
  const tags = new Set(ownTag === undefined ? [] : tagsIn(fields.get(ownTag))?.map(({ value }) => value));
  const [only] = tags;
  const named =
    tags.size === 1 && typeof only === "string"
      ? [only, uncapitalize(only)].filter((name) => name !== ownTag)
      : [];
  return [...named, "value", "payload"].find((name) => fields.has(name));
}

function variantsOf(
  members: readonly Member[],
  tagKey: Key,
  options: LayoutOptions,
  place: Place,
): Variant[] {
  const byTag = new Map<Tag, Variant>();
  let wrapping: Variant | undefined;
  let direct: Variant | undefined;
  for (const member of members) {
    const payload = payloadKey(member, options);
    const tagOnly = [...member.fields.keys()].every((key) => key === tagKey || key === member.ownTag);
    const uncertain =
      options.payload === undefined &&
      payload !== undefined &&
      member.fields.get(payload)?.uncertain === true;
    for (const { value } of tagsIn(member.fields.get(tagKey)) ?? []) {
      const tag = value as Tag;
      const earlier = byTag.get(tag);
      if (earlier && earlier.payload !== payload) {
        throw macroError(
          "ambiguous-payload",
          place,
          `two variants with the tag ${listOf([tag])} hold it differently`,
          payload ?? earlier.payload ?? "value",
        );
      }
      const variant = {
        tag,
        payload,
        uncertain,
        tagOnly: tagOnly && (earlier?.tagOnly ?? true),
        types: [...(earlier?.types ?? []), member.type],
      };
      byTag.set(tag, variant);
      if (payload !== undefined) wrapping ??= variant;
      else if (!tagOnly) direct ??= variant;
    }
  }
  if (wrapping && direct) {
    const reason = `${listOf([wrapping.tag])} wraps one in ${listOf([wrapping.payload])}, but ${listOf([direct.tag])} holds its data directly`;
    throw macroError("ambiguous-payload", place, reason, wrapping.payload as Key);
  }
  return [...byTag.values()];
}

const isRenumberable = (reader: Reader, { owner, value }: Literal): boolean =>
  owner !== undefined && owner.file !== reader.entry && typeof value === "number";

/** The literal members of a type, as a union of their own. `null` and `undefined` are left out. */
export function literalUnion(type: Type): UnionFacts {
  const literals = membersOf(apparent(type)).filter(
    (member): member is Literal => member.kind === "literal" && !isNullish(member),
  );
  const byValue = new Map(literals.map((member) => [member.value, member]));
  return {
    variants: [...byValue.values()].map((member) => ({
      tag: member.value as Tag,
      tagOnly: true,
      types: [member],
    })),
  };
}

function factsOf(
  reader: Reader,
  type: Type,
  options: LayoutOptions,
  place: Place,
  choice: TagChoice,
): UnionFacts {
  const types = membersOf(apparent(type));
  const open = types.find((member) => isKeyword(member, "any", "unknown", "object"));
  if (open) throw new Unreadable(`it is ${describe(open)}`);
  const members = types.flatMap((member) => memberOf(reader, member, options));
  if (members.length === 0) {
    const literals = literalUnion(type);
    const isWide = types.some((member) => isKeyword(member, "string", "number"));
    if (literals.variants.length > 0 && choice === "exact" && !isWide) return literals;
    throw macroError("not-a-union", place, "The type", `it is ${describe(apparent(type))}`);
  }
  const tagKey = chooseTag(members, options, choice, place);
  const renumberable = members.some(({ fields }) =>
    tagsIn(fields.get(tagKey))?.some((tag) => isRenumberable(reader, tag)),
  );
  return { tagKey, variants: variantsOf(members, tagKey, options, place), renumberable };
}

/** The variants of a type, with the tag and the payload of each. */
export function readUnion(
  reader: Reader,
  type: Type,
  options: LayoutOptions,
  place: Place,
  choice: TagChoice,
): UnionFacts {
  const variant = JSON.stringify([choice, options.tag, options.payload]);
  return reader.once(type, variant, () => factsOf(reader, type, options, place, choice));
}

/** The type of what a callback gets for this variant. */
export function payloadTypes(reader: Reader, { payload, types }: Variant): Type[] {
  return types.map((type) => {
    if (payload === undefined) return type;
    const field =
      type.kind === "tuple"
        ? type.elements[Number(payload)]
        : type.kind === "object"
          ? shapeOf(reader, type).fields.get(String(payload))
          : undefined;
    return field ? fieldType(field) : { kind: "literal", value: undefined };
  });
}
