/** The parts of a dispatching call, as far as its syntax shows them. The macros refuse what is malformed. */
import type * as t from "@babel/types";
import { dottedPath, literalOf, unwrap, walk, type Node } from "../../read/syntax/ast";
import type { Context } from "../context";

export interface DispatchArguments {
  readonly subject: Node | undefined;
  readonly arms: readonly (t.ObjectProperty | t.ObjectMethod)[];
  readonly callbacks: readonly Node[];
  readonly options: Node | undefined;
}

export const callbackOf = (arm: t.ObjectProperty | t.ObjectMethod): Node =>
  arm.type === "ObjectMethod" ? arm : arm.value;

export function dispatchArguments(macro: string, call: t.CallExpression): DispatchArguments {
  const [subject, second, third] = call.arguments;
  const object = second && unwrap(second);
  if (object?.type !== "ObjectExpression")
    return { subject, arms: [], callbacks: second ? [second] : [], options: third };
  if (macro !== "match") return { subject, arms: [], callbacks: [], options: second };
  const arms = object.properties.filter((member) => member.type !== "SpreadElement");
  return { subject, arms, callbacks: arms.map(callbackOf), options: third };
}

/** Whether the expression is a literal or names a constant, so that writing it again does nothing more. */
export function isRepeatable(context: Context, written: Node): boolean {
  let node = unwrap(written);
  if (literalOf(node)) return true;
  if (!dottedPath(node)) return false;
  while (node.type === "MemberExpression") node = node.object;
  const { scopes } = context.reader;
  const root = node as t.Identifier;
  return scopes.isConstant(root) || scopes.bindingOf(root.name, root)?.kind === "alias";
}

/** Whether every computed key in these nested object literals is repeatable. */
export function hasRepeatableKeys(context: Context, written: Node): boolean {
  let isSo = true;
  walk(unwrap(written), (node) => {
    if (node.type === "ObjectProperty" || node.type === "ObjectMethod")
      isSo &&= !node.computed || isRepeatable(context, node.key);
    return /^Object(Expression|Property)$/.test(unwrap(node).type);
  });
  return isSo;
}
