import type { Reader } from "../context";
import { limits } from "../limits";
import { attempt, Unreadable } from "../unreadable";
import { joinIndexes } from "./indexes";
import {
  describe,
  fieldType,
  isKeyword,
  isNullish,
  membersOf,
  NEVER,
  tooManyMembers,
  unionOf,
  withoutUndefined,
  type Field,
  type ObjectType,
  type Shape,
  type Type,
} from "./model";
import { shapeOf } from "./shapes";

const isUnit = (type: Type): boolean => membersOf(type).every((member) => member.kind === "literal");
const isPrimitive = (type: Type): boolean =>
  membersOf(type).every((member) => member.kind === "literal" || member.kind === "keyword");

function isEmpty(reader: Reader, type: Type): boolean {
  if (type.kind !== "object" || type.builtIn) return false;
  const { fields, index, calls, partial, constructs } = shapeOf(reader, type);
  return fields.size === 0 && !index && !calls?.length && !partial && !constructs;
}

/** `tsc` reduces an intersection to `never` when a shared tag has no value left. */
function tagsClash(reader: Reader, a: Field, b: Field): boolean {
  if (a.optional && b.optional) return false;
  const [left, right] = [a, b].map((field) => attempt(() => fieldType(field))) as [
    Type | Unreadable,
    Type | Unreadable,
  ];
  if (left instanceof Unreadable || right instanceof Unreadable) {
    const known = left instanceof Unreadable ? right : left;
    if (known instanceof Unreadable || isPrimitive(known))
      throw left instanceof Unreadable ? left : (right as Unreadable);
    return false;
  }
  if (membersOf(left).length === 0 || membersOf(right).length === 0 || !(isUnit(left) || isUnit(right)))
    return false;
  return membersOf(intersect(reader, left, right)).length === 0;
}

function mergeObjects(reader: Reader, a: ObjectType, b: ObjectType): Type {
  const [left, right] = [shapeOf(reader, a), shapeOf(reader, b)];
  const fields = new Map(left.fields);
  reader.spend(Math.ceil(fields.size / 8));
  for (const [name, second] of right.fields) {
    const first = fields.get(name);
    if (first && first !== second && tagsClash(reader, first, second)) return NEVER;
    if (!first || first === second) fields.set(name, second);
    else {
      const optional = first.optional === true && second.optional === true;
      const type = reader.lazy(() => {
        const both = intersect(reader, fieldType(first), fieldType(second));
        return optional ? withoutUndefined(both) : both;
      });
      fields.set(name, {
        type,
        optional,
        readonly: first.readonly && second.readonly,
        hidden: first.hidden ?? second.hidden,
      });
    }
  }
  const shape: Shape = {
    fields,
    ...joinIndexes(reader, [...(left.indexes ?? []), ...(right.indexes ?? [])], (first, second) =>
      intersect(reader, first, second),
    ),
    calls: [...(left.calls ?? []), ...(right.calls ?? [])],
    constructs: left.constructs === true || right.constructs === true,
    partial: left.partial === true || right.partial === true,
  };
  const library = [a, b].find((type) => type.builtIn);
  if (library) reader.note({ doubt: `it has the members of the built-in ${describe(library)}` });
  const builtIn = (a.builtIn && a.name !== "Error") || (b.builtIn && b.name !== "Error");
  return { kind: "object", own: () => shape, builtIn, isClass: a.isClass === true || b.isClass === true };
}

function intersectPrimitive(reader: Reader, a: Type, b: Type): Type | undefined {
  if (a.kind === "literal" && b.kind === "literal") {
    if (a.value !== b.value) return NEVER;
    return a.owner?.name === b.owner?.name ? a : undefined;
  }
  if (a.kind === "literal" && b.kind === "keyword") {
    if (b.name === "void") return a.value === undefined ? a : NEVER;
    return typeof a.value !== b.name || a.value === null ? NEVER : b.refined ? undefined : a;
  }
  if (a.kind === "keyword" && b.kind === "keyword") return a.name !== b.name ? NEVER : a.refined ? a : b;
  if (isNullish(a)) return NEVER;
  if (a.kind === "keyword") return a.name === "object" ? b : { ...a, refined: true };
  return isEmpty(reader, b) ? a : undefined;
}

function intersectPair(reader: Reader, a: Type, b: Type): Type {
  if (a === b || isKeyword(b, "unknown") || isKeyword(a, "any")) return a;
  if (isKeyword(a, "unknown") || isKeyword(b, "any")) return b;
  if (a.kind === "parameter")
    return { ...a, constraint: reader.lazy(() => intersect(reader, a.constraint(), b)) };
  const rank = (type: Type): number => ["parameter", "literal", "keyword"].indexOf(type.kind) >>> 0;
  if (rank(b) < rank(a)) return intersectPair(reader, b, a);
  if (a.kind === "object" && b.kind === "object") return mergeObjects(reader, a, b);
  const result = isPrimitive(a)
    ? intersectPrimitive(reader, a, b)
    : isEmpty(reader, a)
      ? b
      : isEmpty(reader, b)
        ? a
        : undefined;
  if (!result) throw new Unreadable(`the intersection of ${describe(a)} and ${describe(b)} is not read`);
  return result;
}

export function intersect(reader: Reader, a: Type, b: Type): Type {
  const pairs = membersOf(a).length * membersOf(b).length;
  if (pairs > limits.unionMembers) throw tooManyMembers();
  reader.spend(pairs);
  return unionOf(
    membersOf(a).flatMap((left) => membersOf(b).map((right) => intersectPair(reader, left, right))),
  );
}
