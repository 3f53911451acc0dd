import type * as t from "@babel/types";
import type { Reader } from "../read/context";
import { contains, type Node } from "../read/syntax/ast";
import { membersOf, type Type } from "../read/types/model";
import { orUndefined, Unreadable } from "../read/unreadable";
import type { Context } from "./context";
import * as js from "./js";
import type { Expression } from "./nodes";
import { asNames, optional, optionsOf } from "./options";
import { isSameType } from "./same-type";
import { argumentOf, originsOf, partOf, writtenAt, type Written } from "./written-types";

/** Where the type is spelled out, also behind `Required` and mapped types. Undefined where the syntax does not show it. */
function homeOf(reader: Reader, written: Written | undefined): Written | undefined {
  const [origin] = originsOf(reader, written);
  if (!origin || /^TS(IndexedAccessType|ConditionalType|TypeQuery|ImportType)$/.test(origin.node.type))
    return undefined;
  const keys = origin.node.type === "TSMappedType" ? origin.node.typeParameter.constraint : undefined;
  const source =
    keys?.type === "TSTypeOperator"
      ? partOf(origin, keys.typeAnnotation)
      : argumentOf(reader, origin, "Required");
  return source ? homeOf(reader, source) : origin;
}

const nameOf = (type: Type): string | undefined => (type.kind === "object" ? type.name : undefined);

/** What `Readonly` leaves of an object type: no name, and no field to write. */
const looksReadonly = (type: Type): boolean =>
  membersOf(type).every(
    (member) =>
      member.kind === "object" &&
      member.name === undefined &&
      member.own().fields.size > 0 &&
      [...member.own().fields.values()].every((field) => field.readonly),
  );

/** Two types of one shape are still two types, so it takes the same declaration too. */
function isDefinedAs(
  { reader, types }: Context,
  definition: t.TSType,
  type: Type,
  written: Written | undefined,
): boolean | "unclear" {
  const defined = orUndefined(() => types.ofType(definition));
  if (!defined || defined === type) return defined === type;
  if (defined.kind !== type.kind || !/^(object|union|tuple)$/.test(type.kind)) return false;
  const isSame = (): boolean | undefined => orUndefined(() => isSameType(reader, type, defined));
  const [home, definedHome] = [written, writtenAt(reader, definition)].map((each) => homeOf(reader, each));
  const isGeneric = definedHome !== undefined && definedHome.bound.size > 0;
  if (home && definedHome)
    return home.node === definedHome.node && (isSame() ?? (isGeneric ? "unclear" : true));
  if (nameOf(type) !== undefined) return nameOf(type) === nameOf(defined) && (isSame() ?? "unclear");
  const mayBeIt = looksReadonly(type) || (isGeneric && nameOf(defined) === undefined);
  return mayBeIt && isSame() === true && "unclear";
}

/** `Inner.default()`, where this file defines the nested type with a default of its own. */
export function nestedDefault(
  context: Context,
  type: Type,
  written: Written | undefined,
  place: Node,
): Expression | undefined {
  let obstacle: string | undefined;
  for (const { call, type: definition, options } of context.definitions) {
    const declarator = context.parentOf(call);
    const id = declarator?.type === "VariableDeclarator" ? declarator.id : undefined;
    if (id?.type !== "Identifier" || !options || contains(call, place)) continue;
    const isDefined = isDefinedAs(context, definition, type, written);
    if (!isDefined) continue;
    const given = optionsOf(options, "The options");
    if (!given.has("default") && !optional(given.get("derive"), asNames)?.has("default")) continue;
    const binding = context.reader.scopes.bindingOf(id.name, place);
    const isUsable = !given.has("finish") && binding?.kind === "variable" && binding.identifier === id;
    if (isDefined === "unclear")
      obstacle ??= `it cannot be told whether \`${id.name}.default()\` is meant for it`;
    else if (!isUsable) obstacle ??= `\`${id.name}.default()\` is out of scope or returns another type`;
    else return js.invoke(js.hole(id), "default");
  }
  if (obstacle) throw new Unreadable(obstacle);
  return undefined;
}
