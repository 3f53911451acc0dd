import type { Reader } from "../context";
import {
  apparent,
  describe,
  fieldType,
  isKeyword,
  isNullish,
  membersOf,
  unionOf,
  type LazyType,
  type Type,
} from "../types/model";
import { anyFieldOf, elementOf, fieldOf, shapeOf } from "../types/shapes";
import { Unreadable } from "../unreadable";

/**
 * Asks each member of a value's type. One that has no answer is left out: `tsc` accepted the code,
 * so it has been narrowed away.
 */
export function acrossMembers(type: Type, ask: (member: Type) => Type | undefined, missing: string): Type {
  const members = membersOf(apparent(type)).filter((member) => !isNullish(member));
  const open = members.find((member) => isKeyword(member, "any", "unknown", "object"));
  const found = open ? [] : members.map(ask).filter((answer) => answer !== undefined);
  if (found.length === 0) throw new Unreadable(`${describe(open ?? unionOf(members))} ${missing}`);
  return unionOf(found);
}

export function propertyOf(reader: Reader, type: Type, name: string): Type {
  const ask = (member: Type): Type | undefined => {
    const field = fieldOf(reader, member, name);
    const shape =
      member.kind === "object" && !member.own().fields.has(name) ? shapeOf(reader, member) : undefined;
    if (!field && shape?.partial) reader.note({ doubt: `${describe(member)} has members that are not read` });
    const isElement =
      /^\d+$/.test(name) && (member.kind === "array" || (member.kind === "tuple" && member.rest));
    // Destructuring may name what a literal leaves out, as in `const { a } = given ?? {}`.
    const isLeftOut = !field && (member.kind === "tuple" || (member.kind === "object" && member.literal));
    if (isElement || isLeftOut || (shape?.index && !shape.fields.has(name)))
      reader.note({ mayBeAbsent: true });
    return field && fieldType(field);
  };
  return acrossMembers(type, ask, `has no known member \`${name}\``);
}

/** `value[key]`, where the key's type may not be known. */
export function indexInto(reader: Reader, type: Type, key: Type | undefined): Type {
  const keys = key ? membersOf(apparent(key)) : [];
  if (keys.length > 0 && keys.every((member) => member.kind === "literal")) {
    return unionOf(keys.map(({ value }) => propertyOf(reader, type, String(value))));
  }
  reader.note({ mayBeAbsent: true });
  return acrossMembers(type, (member) => anyFieldOf(reader, member), "cannot be indexed");
}

function itemOfObject(type: Type): Type | undefined {
  if (type.kind !== "object") return elementOf(type)?.();
  const [first, second] = (type.typeArguments ?? []) as readonly (LazyType | undefined)[];
  if (!type.builtIn) {
    const inherited = type.bases?.().map(itemOfObject).find(Boolean);
    if (!inherited) throw new Unreadable(`the items of ${describe(type)} are not read`);
    return inherited;
  }
  if (first && second && /^(Readonly)?Map$/.test(type.name ?? ""))
    return { kind: "tuple", elements: [{ type: first }, { type: second }] };
  return /Set$|Itera|Generator/.test(type.name ?? "") ? first?.() : undefined;
}

/** What `for...of` and spreading give. */
export function itemOf(type: Type): Type {
  return acrossMembers(type, itemOfObject, "is not iterable");
}
