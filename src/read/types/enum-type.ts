/** `Enum<...>`, as `src/api/enum.ts` defines it. */
import type { Reader } from "../context";
import { attempt, Unreadable } from "../unreadable";
import {
  concrete,
  describe,
  fieldType,
  isKeyword,
  literal,
  membersOf,
  objectOf,
  unionOf,
  type Field,
  type ObjectType,
  type Type,
} from "./model";
import { listedFields, shapeOf } from "./shapes";

const isUndefined = (type: Type): boolean => type.kind === "literal" && type.value === undefined;

/** The field `value` of an entry that stands alone if it is `void`. */
function valueUnlessVoid(reader: Reader, entry: Field): Field | undefined {
  const payload = attempt(() => reader.modules.cheaply(entry.type));
  const uncertain = payload instanceof Unreadable || payload.kind === "parameter";
  const isVoid =
    !uncertain &&
    membersOf(payload).some((member) => isKeyword(member, "void")) &&
    membersOf(payload).every((member) => isUndefined(member) || isKeyword(member, "void"));
  return isVoid ? undefined : { type: () => fieldType(entry), uncertain };
}

function variantOf(reader: Reader, name: string, entry: Field, testsForVoid: boolean): ObjectType {
  const own = reader.lazy(() => {
    const fields = new Map<string, Field>([["kind", { type: () => entry.key ?? literal(name) }]]);
    const value = testsForVoid ? valueUnlessVoid(reader, entry) : { type: (): Type => fieldType(entry) };
    if (value) fields.set("value", value);
    return { fields };
  });
  return { kind: "object", own };
}

function tagAlone(tag: Type, entries: ReadonlyMap<string, Field>): ObjectType {
  if (tag.kind !== "literal") throw new Unreadable("the second argument of an `Enum` is not a list of tags");
  if (entries.has(String(tag.value)))
    throw new Unreadable(`the tag ${describe(tag)} of an \`Enum\` both has an entry and stands alone`);
  return objectOf({ fields: new Map([["kind", { type: () => tag }]]) });
}

export function enumType(reader: Reader, entries: Type, alone: Type | undefined): Type {
  if (entries.kind === "object" && shapeOf(reader, entries).index)
    throw new Unreadable("the entries of an `Enum` have an index signature");
  const fields = new Map(listedFields(reader, entries));
  const listed = [...fields].map(([name, entry]) => variantOf(reader, name, entry, !alone));
  const tags = alone ? membersOf(concrete(alone)) : [];
  return unionOf([...listed, ...tags.map((tag) => tagAlone(tag, fields))]);
}
