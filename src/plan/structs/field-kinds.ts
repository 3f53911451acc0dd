import type { Reader } from "../../read/context";
import { BOOLEAN, membersOf, withoutUndefined, type Field, type Type } from "../../read/types/model";
import { isCallable } from "../../read/types/shapes";
import { orUndefined } from "../../read/unreadable";
import { isArray, needsMoreThanArray } from "../array-types";

export const KINDS = ["string", "number", "boolean", "array"] as const;

const isTrueOrFalse = (type: Type): boolean => type.kind === "literal" && typeof type.value === "boolean";

/**
 * Which key of `on` a field's type falls under, as `KindOf` has it in the public types. Telling an
 * array reads the type's bases, so that is only done `withArrays`.
 */
export function kindOf(declared: Type, withArrays: boolean): (typeof KINDS)[number] | undefined {
  const type = withoutUndefined(declared);
  if (type.kind === "keyword")
    return !type.refined && (type.name === "string" || type.name === "number") ? type.name : undefined;
  const members = membersOf(type);
  if (members.length === BOOLEAN.members.length && members.every(isTrueOrFalse)) return "boolean";
  return withArrays && isArray(type) ? "array" : undefined;
}

function isFunctionType(reader: Reader, type: Type): boolean {
  const isFunction = (member: Type): boolean =>
    member.kind === "object" &&
    (member.builtIn ? /Function$/.test(member.name ?? "") : isCallable(reader, member));
  return membersOf(type).every(isFunction);
}

/** Whether it gets a setter under `instance` without being named. No type tells a method from a required field that holds a function. */
export function isSettable(reader: Reader, field: Field): boolean {
  return !field.readonly && (field.optional === true || !isFunctionType(reader, field.type()));
}

/** A tuple that `[]` is not a value of. */
export function isFilledTuple(field: Field): boolean {
  const type = field.optional ? undefined : orUndefined(field.type);
  return type?.kind === "tuple" && type.elements.some(({ optional }) => !optional);
}

function couldHold(type: Type, kind: "boolean" | "array"): boolean {
  if (type.kind === "keyword") return type.name === "any" || type.name === "unknown";
  if (kind === "boolean") return type.kind === "parameter" || isTrueOrFalse(type);
  if (type.kind === "array") return !type.refined;
  if (type.kind !== "object") return type.kind !== "literal";
  if (type.builtIn) return type.name === "Iterable";
  if (type.isClass) return false;
  return !orUndefined(() => needsMoreThanArray(type) || (type.own().index !== undefined && !isArray(type)));
}

/** Whether the field's type is certainly not of this kind. An unreadable or open type is for `tsc` to judge. */
export function isNotOfKind(field: Field, kind: "boolean" | "array"): boolean {
  const type = orUndefined(() => withoutUndefined(field.type()));
  return type !== undefined && !membersOf(type).some((member) => couldHold(member, kind));
}
