import type { Reader } from "../context";
import { contains, type Node } from "../syntax/ast";
import {
  membersOf,
  NEVER,
  unionOf,
  type Field,
  type ObjectType,
  type Shape,
  type Type,
} from "../types/model";

const ABSENT: Field = { type: () => NEVER, optional: true };

const spreads = (literal: Node): boolean =>
  literal.type === "ObjectExpression" && literal.properties.some(({ type }) => type === "SpreadElement");

/** Gives each object literal among `types` the keys of the others, as optional and `undefined`. */
function normalised(reader: Reader, types: readonly Type[], around: Node): (type: Type) => Type {
  const isInside = (type: Type): type is ObjectType & { literal: Node } =>
    type.kind === "object" && type.literal !== undefined && contains(around, type.literal);
  const literals = types.flatMap(membersOf).filter(isInside);
  if (literals.length < 2) return (type) => type;
  const sharedKeys = reader.lazy(
    () =>
      new Set(literals.flatMap((other) => (spreads(other.literal) ? [] : [...other.own().fields.keys()]))),
  );
  const widen = (object: ObjectType): Shape => {
    const fields = new Map<string, Field>();
    for (const [name, field] of object.own().fields) {
      const nested = (): Type => {
        const own = field.type();
        if (!membersOf(own).some(isInside)) return own;
        const others = literals.flatMap((other) => other.own().fields.get(name)?.type() ?? []);
        return normalised(reader, others, around)(own);
      };
      fields.set(name, { ...field, type: reader.lazy(nested) });
    }
    for (const name of sharedKeys()) if (!fields.has(name)) fields.set(name, ABSENT);
    return { fields };
  };
  return (type) =>
    unionOf(
      membersOf(type).map((member) =>
        isInside(member) ? { ...member, own: reader.lazy(() => widen(member)) } : member,
      ),
    );
}

/**
 * The union that `tsc` forms from the parts of the expression `around`. Unlike one that is written, it
 * loses a member that is a subtype of another, and its object literals share their keys.
 */
export function inferredUnion(reader: Reader, types: readonly Type[], around?: Node): Type {
  const union = unionOf(around ? types.map(normalised(reader, types, around)) : types);
  const size = membersOf(union).length;
  if (types.every((type) => membersOf(type).length < size)) reader.note({ merged: true });
  return union;
}
