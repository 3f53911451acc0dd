/** `pipe` is in every builder's type, and is generated unless the file shows that nothing can call it. */
import type * as t from "@babel/types";
import { referencesTo } from "../../read/macro-uses";
import { isFunctionLiteral, unwrap, type Node } from "../../read/syntax/ast";
import { isKeyword, membersOf, type Type } from "../../read/types/model";
import { isCallable, shapeOf } from "../../read/types/shapes";
import { orUndefined, type Unreadable } from "../../read/unreadable";
import { methodCallOn } from "../calls";
import type { Context } from "../context";
import { settersOf, type Chain } from "./chain";
import type { Struct } from "./struct";

/** Any other method of that name wins. */
export const hasPipe = ({ fields, build }: Struct): boolean =>
  build !== "pipe" && !fields.flatMap(settersOf).includes("pipe");

/** The other places in this file that name the variable. */
export function usesOf({ reader }: Context, id: t.Identifier): Node[] {
  const binding = reader.scopes.bindingOf(id.name, id);
  return referencesTo(reader, new Set([id.name])).filter(
    (node) => node !== id && reader.scopes.bindingOf(id.name, node) === binding,
  );
}

/** `id` is the name in a declarator. */
export function isExported(context: Context, id: t.Identifier): boolean {
  const declaration = context.parentOf(context.parentOf(id) as Node) as Node;
  return context.parentOf(declaration)?.type === "ExportNamedDeclaration";
}

/** Whether the builder that `start` gives, or one made from it, gets a call of `pipe` or goes out of sight. */
export function mayBePiped(context: Context, struct: Struct, start: Node): boolean {
  const setters = new Set(struct.fields.flatMap(settersOf));
  // A set visits what is added to it on the way, and nothing twice.
  const builders = new Set([start]);
  for (const builder of builders) {
    const next = methodCallOn(context, builder);
    const parent = context.parentOf(builder);
    if (next) {
      if (next.name === undefined || next.name === "pipe") return true;
      if (setters.has(next.name)) builders.add(next.call);
      else if (next.name in Object.prototype) return true;
    } else if (parent?.type === "VariableDeclarator" && parent.id.type === "Identifier") {
      if (isExported(context, parent.id)) return true;
      for (const use of usesOf(context, parent.id)) builders.add(use);
    } else if (parent?.type !== "ExpressionStatement" && parent?.type !== "TSTypeQuery") return true;
  }
  return false;
}

/** An index signature of strings makes `pipe` a field. */
export function hasEveryKey({ reader, types }: Context, written: t.TSType | undefined): boolean {
  const indexKeys = (): Type[] => {
    const type = written && types.ofType(written);
    const indexes = type?.kind === "object" ? shapeOf(reader, type).indexes : undefined;
    return indexes?.flatMap(({ key }) => membersOf(key())) ?? [];
  };
  return orUndefined(indexKeys)?.some((key) => isKeyword(key, "string")) === true;
}

/** Without the fields, `.pipe(x)` is taken for a setter only where `x` is certainly no function. */
export function refuseUnclearPipe(
  { reader }: Context,
  { calls }: Chain,
  reason: Unreadable,
  what: string,
): void {
  const isData = (type: Type): boolean =>
    type.kind === "object"
      ? !isCallable(reader, type)
      : type.kind !== "parameter" && !isKeyword(type, "any", "unknown", "object");
  const holdsData = (argument: Node): boolean =>
    !isFunctionLiteral(unwrap(argument)) &&
    orUndefined(() => membersOf(reader.value(argument, reader.scopes.at(argument))).every(isData)) === true;
  const unclear = calls.find(({ name, call }) => name === "pipe" && !call.arguments.every(holdsData));
  if (unclear)
    throw reason.toMacroError(
      unclear.member.property,
      what,
      "Without it, `pipe` may be a field or the method that applies a function. Write the type out.",
    );
}
