import { listOf, macroError } from "../../errors";
import { annotationOf, unwrap, type Node } from "../../read/syntax/ast";
import { isAssignable } from "../../read/types/assignable";
import { parametersOf } from "../../read/types/members";
import { membersOf, withoutUndefined, type Field, type Type } from "../../read/types/model";
import { elementOf } from "../../read/types/shapes";
import { orUndefined } from "../../read/unreadable";
import { isArray } from "../array-types";
import type { Context } from "../context";
import type { Rule } from "../definitions";
import { functionLiteralIn } from "../options";
import { safeSetters } from "../safe-setters";
import { isSameType } from "../same-type";
import { declaredMembers, type Member, type Written } from "../written-types";
import type { Copying, StructField } from "./struct";

const isMethod = ({ node }: Member): boolean =>
  /Method/.test(node.type) && "kind" in node && node.kind === "method";

const isPublic = ({ node }: Member): boolean =>
  !("accessibility" in node && /^pr/.test(node.accessibility ?? ""));

/** What `from` has to keep of a value besides its fields. `written` is undefined for a class whose declaration is not found. */
export function readCopying(
  { reader }: Context,
  written: Written | undefined,
  fields: readonly StructField[],
  remakes: boolean,
): Copying {
  const members = declaredMembers(reader, written);
  const hasBehaviour = !written || members.some((member) => member.home !== undefined || isMethod(member));
  // `Pick` and `Omit` ask for some fields alone, and `#private` members cannot be copied.
  const leavesOut = members.some(
    (member) => isPublic(member) && (member.isLeftOut || !fields.some(({ name }) => name === member.name)),
  );
  return { keepsObject: hasBehaviour && !leavesOut && !remakes, safeSetters: safeSetters(members) };
}

const collectionsOf = (field: Field): readonly Type[] =>
  orUndefined(() => membersOf(withoutUndefined(field.type()))) ?? [];

const isSetOrMap = (type: Type): boolean =>
  type.kind === "object" && type.builtIn === true && /^(Readonly)?(Set|Map)$/.test(type.name ?? "");

/** Setters add to a kept collection, which takes getting at its items. */
export function requireIterable({ name, declared }: StructField, place: Node): void {
  const types = collectionsOf(declared as Field);
  if (types.length > 0 && types.every((type) => isSetOrMap(type) || orUndefined(() => isArray(type)))) return;
  throw macroError(
    "conflicting-rules",
    place,
    name,
    `"from" cannot get the items back out of what \`collect\` makes of ${listOf([name])}, unless it is an array, a Set or a Map`,
  );
}

function itemOf(collection: Type): Type | undefined {
  if (collection.kind !== "object") return elementOf(collection)?.();
  if (!collection.builtIn)
    return collection
      .bases?.()
      .filter((base) => isArray(base))
      .map(itemOf)[0];
  const parts = isSetOrMap(collection) || isArray(collection) ? (collection.typeArguments ?? []) : [];
  return parts.length === 2 ? { kind: "tuple", elements: parts.map((type) => ({ type })) } : parts[0]?.();
}

/** The function that a rule is, or names in this file. */
function functionBehind({ reader }: Context, rule: Node): Node | undefined {
  const node = unwrap(rule);
  if (node.type !== "Identifier") return functionLiteralIn(node);
  const binding = reader.scopes.bindingOf(node.name, node);
  if (binding?.kind === "function") return binding.node();
  const owner = binding?.kind === "variable" ? binding.owner : undefined;
  return owner?.type === "VariableDeclarator" && owner.init ? functionLiteralIn(owner.init) : undefined;
}

/** Whether `collect` is declared to take other items than the field holds, so that it must never be given those. */
export function takesOtherItems(context: Context, collect: Rule, field: Field): boolean {
  const declaration = functionBehind(context, collect.node);
  if (!declaration) return false;
  // Its type parameters are found through the parents of its nodes.
  context.reader.entry.link(declaration);
  const [parameter] = parametersOf(declaration);
  const annotation = parameter && annotationOf(parameter);
  const differs = (collection: Type): boolean => {
    const taken = annotation && itemOf(context.types.ofType(annotation));
    const held = itemOf(collection);
    if (!taken || !held) return false;
    const isOpen =
      taken.kind === "parameter" || (taken.kind === "keyword" && /^(any|unknown)$/.test(taken.name));
    const isTaken = (item: Type): boolean =>
      membersOf(taken).some((other) => isSameType(context.reader, item, other)) ||
      orUndefined(() => isAssignable(context.reader, item, taken)) === true;
    return !isOpen && !membersOf(held).every(isTaken);
  };
  return orUndefined(() => collectionsOf(field).some(differs)) ?? false;
}
