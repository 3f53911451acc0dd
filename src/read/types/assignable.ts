import type { Reader } from "../context";
import { attempt, Unreadable } from "../unreadable";
import {
  concrete,
  describe,
  fieldType,
  isKeyword,
  isNullish,
  membersOf,
  type Field,
  type Keyword,
  type Literal,
  type ObjectType,
  type Tuple,
  type Type,
} from "./model";
import { shapeOf } from "./shapes";

const MAX_DEPTH = 6;

function undecided(source: Type, target: Type): Unreadable {
  return new Unreadable(
    `only a type checker can tell whether ${describe(source)} extends ${describe(target)}`,
  );
}

/** Three-valued `some` and `every`: a check that gives `decisive` settles it, even where others are refused. */
function settle(checks: readonly (() => boolean)[], decisive: boolean): boolean {
  let refusal: Unreadable | undefined;
  for (const check of checks) {
    const result = attempt(check);
    if (result === decisive) return decisive;
    if (result instanceof Unreadable) refusal ??= result;
  }
  if (refusal) throw refusal;
  return !decisive;
}

function literalFits(source: Literal, target: Literal | Keyword): boolean {
  if (target.kind === "keyword") {
    if (target.name === "void") return source.value === undefined;
    if (source.value === null || typeof source.value !== target.name) return false;
    if (target.refined) throw undecided(source, target);
    return true;
  }
  if (source.value !== target.value) return false;
  return !target.owner || (source.owner ? source.owner === target.owner : typeof source.value === "number");
}

function fieldFits(reader: Reader, source: Field | undefined, target: Field, depth: number): boolean {
  if (!source || source.hidden) return !source && target.optional === true;
  if (source.uncertain) throw new Unreadable("the payload of an `Enum` entry cannot be read");
  if (source.optional && !target.optional) return false;
  const wanted = fieldType(target);
  return isKeyword(wanted, "any", "unknown") || isAssignable(reader, fieldType(source), wanted, depth + 1);
}

function objectFits(reader: Reader, source: ObjectType, target: ObjectType, depth: number): boolean {
  const [have, want] = [shapeOf(reader, source), shapeOf(reader, target)];
  const wanted = [...want.fields];
  const isWeak =
    wanted.length > 0 && wanted.every(([name, field]) => field.optional && !have.fields.has(name));
  const isExotic =
    want.index ??
    (want.partial ||
      want.constructs ||
      want.calls?.length ||
      target.builtIn ||
      wanted.some(([, field]) => field.hidden));
  if (source.builtIn && wanted.length > 0) throw undecided(source, target);
  const checks = wanted.map(([name, field]) => (): boolean => {
    if (field.hidden || (!have.fields.has(name) && (have.partial || name in Object.prototype)))
      throw undecided(source, target);
    return fieldFits(reader, have.fields.get(name), field, depth);
  });
  if (!settle(checks, false)) return false;
  if (isExotic || isWeak) throw undecided(source, target);
  return true;
}

function tupleFits(reader: Reader, source: Tuple, target: Tuple, depth: number): boolean {
  const common = target.elements.slice(0, source.elements.length);
  if (
    !settle(
      common.map((field, at) => (): boolean => fieldFits(reader, source.elements[at], field, depth)),
      false,
    )
  )
    return false;
  const isPlain = !source.rest && [...source.elements, ...target.elements].every((field) => !field.optional);
  if (!isPlain || (source.readonly && !target.readonly)) throw undecided(source, target);
  if (source.elements.length < target.elements.length) return false;
  const { rest } = target;
  return source.elements
    .slice(common.length)
    .every((field) => rest !== undefined && fieldFits(reader, field, { type: rest }, depth));
}

function memberFits(reader: Reader, source: Type, target: Type, depth: number): boolean {
  if (source === target) return true;
  const isObjectLike = source.kind === "object" || source.kind === "array" || source.kind === "tuple";
  if (target.kind === "literal" || target.kind === "keyword") {
    if (source.kind === "literal") return literalFits(source, target);
    if (isObjectLike) return isKeyword(target, "object");
    const isNumericEnum = target.kind === "literal" && target.owner && typeof target.value === "number";
    if (source.kind !== "keyword" || (isNumericEnum && source.name === "number"))
      throw undecided(source, target);
    if (target.kind === "literal" || source.name !== target.name) return false;
    if (!target.refined) return true;
  }
  if (isNullish(source) || isKeyword(source, "unknown")) return false;
  if (source.kind === "object" && target.kind === "object") return objectFits(reader, source, target, depth);
  if (source.kind === "array" && target.kind === "array" && (target.readonly || !source.readonly))
    return isAssignable(reader, source.element(), target.element(), depth + 1);
  if (source.kind === "tuple" && target.kind === "tuple") return tupleFits(reader, source, target, depth);
  if (!isObjectLike && (target.kind === "array" || target.kind === "tuple")) return false;
  if (target.kind === "object" && source.kind !== "object" && !target.builtIn) {
    const { fields } = shapeOf(reader, target);
    // No primitive and no array has a member with the name of a usual tag.
    if (
      ["kind", "type", "tag", "_tag", "case", "$case", "status"].some(
        (name) => fields.has(name) && !fields.get(name)?.optional,
      )
    ) {
      if (source.kind !== "keyword" || !source.refined) return false;
    }
  }
  throw undecided(source, target);
}

/** `source extends target`, where comparing tags and fields decides it. Anything subtler is refused. */
export function isAssignable(reader: Reader, source: Type, target: Type, depth: number = 0): boolean {
  if (source === target || isKeyword(target, "any", "unknown")) return true;
  if (isKeyword(source, "any") || depth > MAX_DEPTH) throw undecided(source, target);
  const targets = membersOf(concrete(target));
  const checks = membersOf(concrete(source)).map((member) => (): boolean => {
    reader.spend(Math.ceil(targets.length / 8));
    if (targets.includes(member)) return true;
    const fits = settle(
      targets.map((option) => (): boolean => memberFits(reader, member, option, depth)),
      true,
    );
    // `{ kind: "a" | "b" }` fits `{ kind: "a" } | { kind: "b" }` without fitting either.
    if (!fits && member.kind === "object" && targets.length > 1 && hasUnionTag(reader, member, targets))
      throw undecided(member, target);
    return fits;
  });
  return settle(checks, false);
}

function hasUnionTag(reader: Reader, source: ObjectType, targets: readonly Type[]): boolean {
  const objects = targets
    .filter((target) => target.kind === "object")
    .map((target) => shapeOf(reader, target).fields);
  const { fields } = shapeOf(reader, source);
  const isRuledOut = (target: ReadonlyMap<string, Field>): boolean =>
    [...target].some(([name, field]) => {
      const own = fields.get(name);
      if (!own) return !field.optional;
      return (
        attempt(() =>
          membersOf(fieldType(own)).every(
            (value) => value.kind === "literal" && !isAssignable(reader, value, fieldType(field)),
          ),
        ) === true
      );
    });
  return objects.filter((target) => !isRuledOut(target)).length > 1;
}
