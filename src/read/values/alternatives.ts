import type { Precision, Reader } from "../context";
import type { Scope } from "../scopes/declarations";
import type { Node } from "../syntax/ast";
import {
  fieldType,
  isNullish,
  membersOf,
  unionOf,
  type Field,
  type ObjectType,
  type Type,
} from "../types/model";
import { shapeOf } from "../types/shapes";
import { orUndefined } from "../unreadable";
import { inferredUnion } from "./inferred-union";

/** Whether a field's value leaves alone what a macro could ask of the field: its variants, and that it is there. */
function addsNothing(reader: Reader, field: Field, allowed: readonly Type[]): boolean {
  const values = orUndefined(() => membersOf(field.type())) ?? [];
  const isUnion = allowed.filter(({ kind }) => kind === "object").length > 1;
  return values.every((value) =>
    isNullish(value)
      ? allowed.some(isNullish)
      : !isUnion ||
        value.kind !== "object" ||
        allowed.includes(value) ||
        restates(reader, value, unionOf(allowed)),
  );
}

/** Whether an object literal spells out one of the members of `known`: the same tags, and no other keys. */
function restates(reader: Reader, written: Type, known: Type): boolean {
  if (written.kind !== "object") return false;
  const fields = [...shapeOf(reader, written).fields];
  const matches = (member: ObjectType): boolean => {
    const theirs = shapeOf(reader, member).fields;
    const hasRequired = [...theirs].every(
      ([name, field]) => field.optional || written.own().fields.has(name),
    );
    return (
      hasRequired &&
      fields.every(([name, field]) => {
        const other = theirs.get(name);
        if (!other) return false;
        const allowed = orUndefined(() => membersOf(fieldType(other))) ?? [];
        if (allowed.length === 0) return true;
        if (!allowed.every((option) => option.kind === "literal")) return addsNothing(reader, field, allowed);
        const value = field.type();
        return value.kind === "literal" && allowed.some((option) => option.value === value.value);
      })
    );
  };
  return membersOf(known).some((member) => member.kind === "object" && matches(member));
}

/** The type of `known ?? fallback`, of a default, or of a conditional's two branches. */
export function orElse(
  reader: Reader,
  known: Type,
  fallback: Node,
  scope: Scope,
  precision: Precision = "value",
  around?: Node,
): Type {
  if (fallback.type === "ArrayExpression" && fallback.elements.length === 0) {
    const hasTuple = membersOf(known).some(({ kind }) => kind === "tuple");
    return hasTuple ? unionOf([known, { kind: "tuple", elements: [] }]) : known;
  }
  const isRestated =
    fallback.type === "ObjectExpression" &&
    !membersOf(known).some((member) => member.kind === "object" && member.literal) &&
    precision === "value" &&
    orUndefined(() => restates(reader, reader.value(fallback, scope, "const"), known));
  return isRestated
    ? known
    : inferredUnion(reader, [known, reader.value(fallback, scope, precision)], around);
}
