/** The parts of a dispatching call, as far as its syntax shows them. The macros refuse what is malformed. */
import type * as t from "@babel/types";
import { dottedPath, literalOf, namesVariable, unwrap, walk, type Node } from "../../read/syntax/ast";
import { Unreadable } from "../../read/unreadable";
import type { Context } from "../context";
import { constantTag } from "../enums/dispatch-options";
import * as js from "../js";
import type { Expression } from "../nodes";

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
function isRepeatable(context: Context, written: Node): boolean {
  let node = unwrap(written);
  if (literalOf(node)) return true;
  if (!dottedPath(node)) return false;
  while (node.type === "MemberExpression") node = node.object;
  const { scopes } = context.reader;
  const root = node as t.Identifier;
  return scopes.isConstant(root) || scopes.bindingOf(root.name, root)?.kind === "alias";
}

/** The value of a computed key, without running its code again. Undefined where only that code can tell. */
export function knownKey(context: Context, key: Node): Expression | undefined {
  const tag = constantTag(context, key);
  // A name may lead through a getter. It is repeated only where its value is unknown, or could go stale.
  const isUnsure = tag instanceof Unreadable || tag.foreign;
  if (isUnsure && isRepeatable(context, key)) return js.hole(unwrap(key));
  return tag instanceof Unreadable ? undefined : js.literal(tag.value);
}

/** The computed keys in these nested object literals. */
function computedKeys(written: Node): Node[] {
  const keys: Node[] = [];
  walk(unwrap(written), (node) => {
    if ((node.type === "ObjectProperty" || node.type === "ObjectMethod") && node.computed)
      keys.push(node.key);
    return /^Object(Expression|Property)$/.test(unwrap(node).type);
  });
  return keys;
}

/** Whether a callback declares a name that the keys or the options use. The type of its parameter repeats those. */
export function hidesConstants(context: Context, { arms, callbacks, options }: DispatchArguments): boolean {
  const used = new Set<string>();
  const keys = arms.filter(({ computed }) => computed).map(({ key }) => key);
  for (const root of options ? [...keys, options] : keys)
    walk(root, (node, parent) => {
      if (node.type === "Identifier" && (!parent || namesVariable(node, parent))) used.add(node.name);
    });
  return callbacks.some((node) => [...context.summary(unwrap(node)).names].some((name) => used.has(name)));
}

export const hasRepeatableKeys = (context: Context, written: Node): boolean =>
  computedKeys(written).every((key) => isRepeatable(context, key));

export const hasKnownKeys = (context: Context, written: Node): boolean =>
  computedKeys(written).every((key) => knownKey(context, key));
