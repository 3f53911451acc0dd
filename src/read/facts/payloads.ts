import type { Reader } from "../context";
import { uncapitalize } from "../types/intrinsics";
import { fieldType, UNDEFINED, type Type } from "../types/model";
import { fieldOf } from "../types/shapes";
import { orUndefined, Unreadable } from "../unreadable";
import type { Condition, Exception, Key, Tag, Variant } from "./layout";
import { fieldAt, listedTags, type Member } from "./tags";

const USUAL = ["value", "payload"];

/** The fields that would hold the payload of a variant with this one tag, in order of precedence. */
export function payloadNames(tag: Tag, tagKey: Key | undefined): string[] {
  const named = typeof tag === "string" ? [tag, uncapitalize(tag)] : [];
  return [...new Set([...named, ...USUAL])].filter((name) => name !== tagKey);
}

export function ownTags(member: Member): Set<Tag> {
  return new Set(member.ownTag === undefined ? [] : listedTags(fieldAt(member, member.ownTag)));
}

/** The rule of `PayloadOf`, which looks at one variant alone. */
export function usualPayload(member: Member): Key | undefined {
  const { type, fields, ownTag } = member;
  if (type.kind === "tuple") {
    if (type.elements.length < 2 && type.rest)
      throw new Unreadable("a tuple's second element is a rest element");
    return type.elements.length > 1 ? 1 : undefined;
  }
  const tags = ownTags(member);
  const [only] = tags.size === 1 ? tags : [];
  return payloadNames(only, ownTag).find((name) => fields.has(name));
}

/** Members that share a tag and a payload's key. */
export interface Group {
  readonly payload: Key | undefined;
  readonly members: readonly Member[];
}

/** A test that holds for every value of `own`, and by their types for no value of `others`. */
function witness({ payload, members: own }: Group, others: readonly Member[]): Condition | undefined {
  const keys = [...(own[0] as Member).fields.keys()];
  const valuesIn = (members: readonly Member[], key: Key): Tag[] | undefined => {
    const lists = members.map((member) => orUndefined(() => listedTags(member.fields.get(key))));
    return lists.includes(undefined) ? undefined : (lists as Tag[][]).flat();
  };
  // A value can have more fields than its type, so a second tag is the safer test.
  for (const key of keys) {
    const [values, theirs] = [valuesIn(own, key), valuesIn(others, key)];
    if (values && theirs?.every((value) => !values.includes(value)))
      return { kind: "equals", key, values: [...new Set(values)].sort() };
  }
  const isOnlyHere = (key: Key): boolean =>
    own.every(({ fields }) => fields.has(key) && !fields.get(key)?.optional && !fields.get(key)?.uncertain) &&
    others.every(({ fields }) => !fields.has(key)) &&
    !(key in Object.prototype);
  const key = [...(payload === undefined ? [] : [payload]), ...keys].find(isOnlyHere);
  return key === undefined ? undefined : { kind: "has", key };
}

/** Tells apart types that have the same tag and different payloads. Undefined where nothing does. */
export function tellApart(groups: readonly Group[]): Pick<Variant, "payload" | "exceptions"> | undefined {
  const exceptions: Exception[] = [];
  let left = [...groups].sort(
    (a, b) =>
      Number(a.payload === undefined) - Number(b.payload === undefined) ||
      (String(a.payload) < String(b.payload) ? -1 : 1),
  );
  while (left.length > 1) {
    const remaining = left;
    const tests = left.map((group) =>
      witness(
        group,
        remaining.flatMap((other) => (other === group ? [] : other.members)),
      ),
    );
    const at = tests.findIndex((test) => test !== undefined);
    if (at < 0) return undefined;
    exceptions.push({ when: tests[at] as Condition, payload: left[at]?.payload });
    left = left.filter((_, index) => index !== at);
  }
  return { payload: left[0]?.payload, exceptions: exceptions.length > 0 ? exceptions : undefined };
}

/** The type of what a callback gets for this variant. */
export function payloadTypes(reader: Reader, { payload, types, exceptions }: Variant): Type[] {
  if (exceptions?.some(({ refused }) => !refused)) reader.note({ doubt: "its payload depends on the value" });
  const keys = [...(exceptions?.map((exception) => exception.payload) ?? []), payload];
  return types.map((type) => {
    if (type.kind === "literal") return type;
    const key = exceptions
      ? keys.find((name) => name !== undefined && fieldOf(reader, type, String(name)))
      : payload;
    if (key === undefined) return type;
    const field = fieldOf(reader, type, String(key));
    return field ? fieldType(field) : UNDEFINED;
  });
}
