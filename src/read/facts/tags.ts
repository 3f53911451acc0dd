import { listOf, macroError, type Place } from "../../errors";
import type { Reader } from "../context";
import {
  apparent,
  describe,
  fieldType,
  keyword,
  literal,
  membersOf,
  unionOf,
  type Field,
  type Keyword,
  type Literal,
  type Tuple,
  type Type,
} from "../types/model";
import { isCallable, shapeOf } from "../types/shapes";
import { orUndefined } from "../unreadable";
import { mayMatch, type Key, type LayoutOptions, type Tag, type TagChoice } from "./layout";

/** The fields that can be a variant's tag without an option, in order of precedence. */
export const TAG_FIELDS = ["kind", "type", "tag", "_tag", "case", "$case", "oneofKind", "__typename"];

/** An object or a tuple in a union. */
export interface Member {
  readonly type: Type;
  readonly fields: ReadonlyMap<Key, Field>;
  /** Its tag by the rule for one variant alone. */
  readonly ownTag?: Key;
}

export interface TagValues {
  readonly literals: readonly Literal[];
  readonly patterns: readonly Keyword[];
}

export const isPattern = (type: Type): type is Keyword =>
  type.kind === "keyword" && (type.name === "string" || type.name === "number");

/** The values of a field, where all of them can be tags. */
export function tagValues(field: Field | undefined): TagValues | undefined {
  const members = field ? membersOf(apparent(fieldType(field))) : [];
  const literals = members.filter(
    (member): member is Literal => member.kind === "literal" && member.value !== null,
  );
  const patterns = members.filter(isPattern);
  return members.length > 0 && literals.length + patterns.length === members.length
    ? { literals, patterns }
    : undefined;
}

/** The tags of a field that has no other values. */
export function listedTags(field: Field | undefined): Tag[] | undefined {
  const values = tagValues(field);
  return values?.patterns.length === 0 ? values.literals.map(({ value }) => value as Tag) : undefined;
}

/** The rule of `IsLiteral` in the public types: beside a pattern, there has to be a string or a number. */
function hasLiteralType(field: Field | undefined): boolean {
  const values = tagValues(field);
  if (!values) return false;
  return (
    values.patterns.length === 0 ||
    values.literals.some(({ value }) => /^(string|number)$/.test(typeof value))
  );
}

function fieldsOf(reader: Reader, type: Type): Map<Key, Field> | undefined {
  if (type.kind === "tuple") return new Map(type.elements.entries());
  if (type.kind !== "object") return undefined;
  const { fields } = shapeOf(reader, type);
  if (fields.size === 0 && isCallable(reader, type)) return undefined;
  return new Map([...fields].filter(([, field]) => !field.hidden));
}

function lengthOf({ elements, rest }: Tuple): Type {
  const least = elements.filter(({ optional }) => !optional).length;
  return rest
    ? keyword("number")
    : unionOf(Array.from({ length: elements.length - least + 1 }, (_, more) => literal(least + more)));
}

/** `0` and `"0"` name the same field. */
export function fieldAt({ fields }: Pick<Member, "fields">, key: Key): Field | undefined {
  return fields.get(key) ?? fields.get(typeof key === "number" ? String(key) : Number(key));
}

export function memberOf(reader: Reader, type: Type, { tag }: LayoutOptions): Member | undefined {
  const fields = fieldsOf(reader, type);
  if (!fields) return undefined;
  if (tag === "length" && type.kind === "tuple") fields.set(tag, { type: () => lengthOf(type) });
  if (tag !== undefined && tag !== false)
    return { type, fields, ownTag: tagValues(fieldAt({ fields }, tag)) && tag };
  const candidates: readonly Key[] = type.kind === "tuple" ? [0] : TAG_FIELDS;
  return { type, fields, ownTag: candidates.find((name) => hasLiteralType(fields.get(name))) };
}

/** Whether the field gives each value of the union to the right arm. Only `match` has one for patterns. */
function canDispatch(members: readonly Member[], key: Key, choice: TagChoice): boolean {
  const lists = members.map((member) => tagValues(fieldAt(member, key)));
  if (!lists.every((values) => values !== undefined)) return false;
  const open = lists.filter(({ patterns }) => patterns.length > 0);
  if (open.length === 0) return true;
  const claimsAnother = (own: TagValues): boolean =>
    lists.some(
      (other) =>
        other !== own &&
        other.literals.some(({ value }) => own.patterns.some((pattern) => mayMatch(pattern, value as Tag))),
    );
  return choice === "exact" && lists.some(({ literals }) => literals.length > 0) && !open.some(claimsAnother);
}

function tellsApart(members: readonly Member[], key: Key, choice: TagChoice, strictly: boolean): boolean {
  if (!members.every(({ fields }) => fields.has(key))) return false;
  if (!orUndefined(() => canDispatch(members, key, choice))) return false;
  const values = members.flatMap(({ fields }) => [
    ...new Set(tagValues(fields.get(key))?.literals.map(({ value }) => value)),
  ]);
  return strictly ? new Set(values).size === values.length : new Set(values).size > 1;
}

const isOpen = (member: Member): boolean => !listedTags(fieldAt(member, member.ownTag ?? ""));

export function chooseTag(
  members: readonly Member[],
  options: LayoutOptions,
  choice: TagChoice,
  place: Place,
): Key {
  const [leading] = members as [Member];
  const first = leading.ownTag;
  const isShared = first !== undefined && members.every(({ ownTag }) => ownTag === first);
  if (isShared && canDispatch(members, first, choice)) return first;
  const untagged = members.find(({ ownTag }) => ownTag === undefined);
  const odd = describe((untagged ?? members.find(isOpen) ?? leading).type);
  if (options.tag !== undefined) {
    const reason = `${odd} has no field ${listOf([options.tag])} with a literal type`;
    throw macroError(
      "bad-option",
      place,
      `The option \`tag\` does not fit: ${reason}`,
      "Name a field that every variant has.",
    );
  }
  const names = [...new Set([...TAG_FIELDS, ...leading.fields.keys()])];
  const found =
    names.find((name) => tellsApart(members, name, choice, true)) ??
    names.find((name) => tellsApart(members, name, choice, false));
  if (found === undefined) {
    const reason = untagged
      ? `${odd} has no tag`
      : "no field with a literal type is common to all its members";
    throw macroError("not-a-union", place, "The type", reason);
  }
  // The names in a table are those of the tag that the public types see.
  if (choice === "any" && typeof options.payload !== "object") return found;
  const used = listOf([...new Set(members.map(({ ownTag }) => ownTag))]);
  const mismatch = isShared ? `the values of ${used} cannot be listed` : `the variants use ${used}`;
  throw macroError(
    "ambiguous-tag",
    place,
    untagged ? `${odd} has none of the usual tag fields` : mismatch,
    found,
  );
}
