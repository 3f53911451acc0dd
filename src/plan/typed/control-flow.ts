/** A function has a control flow of its own. Inlined, it would see what its surroundings have narrowed, and narrow for them. */
import type * as t from "@babel/types";
import {
  annotationOf,
  contains,
  isFunction,
  literalOf,
  staticName,
  walk,
  type Node,
} from "../../read/syntax/ast";
import type { Context } from "../context";

const EQUALITY = /^(?:[!=]==?|in|instanceof)$/;
const NO_UNION = /^TS(?:Number|String|BigInt)Keyword$|^TSArrayType$/;

/** A reference that `tsc` can narrow, such as `this.state.kind`, as text. */
function pathOf(node: Node): string | undefined {
  if (node.type === "Identifier") return node.name;
  if (node.type === "ThisExpression") return "this";
  if (node.type !== "MemberExpression" && node.type !== "OptionalMemberExpression") return undefined;
  const { property, computed } = node;
  const name = property.type === "PrivateName" ? `#${property.id.name}` : staticName(property, computed);
  const object = pathOf(node.object);
  return object === undefined ? undefined : `${object}.${name ?? `[${pathOf(property)}]`}`;
}

function isAssigned(context: Context, node: Node): boolean {
  const parent = context.parentOf(node);
  return (
    parent?.type === "AssignmentExpression" &&
    parent.left === node &&
    /^(?:\?\?|\|\||&&)?=$/.test(parent.operator)
  );
}

function isTested(context: Context, node: Node): boolean {
  const parent = context.parentOf(node);
  if (parent?.type === "BinaryExpression") return EQUALITY.test(parent.operator);
  if (parent?.type === "UnaryExpression") return parent.operator === "!" || parent.operator === "typeof";
  if (parent?.type === "LogicalExpression" || parent?.type === "SwitchStatement") return true;
  // A type guard narrows its argument or its receiver, also through a variable, and an assertion needs no test.
  if (parent?.type === "CallExpression" || parent?.type === "OptionalCallExpression") {
    const around = context.parentOf(parent)?.type;
    const mayGuard = around === "ExpressionStatement" || around === "VariableDeclarator";
    return isTested(context, parent) || (mayGuard && parent.callee !== node);
  }
  // A test of `a.b.kind` narrows `a.b` too.
  if (parent && "object" in parent && parent.object === node)
    return !pathOf(parent)?.endsWith(".length") && isTested(context, parent);
  return parent !== undefined && "test" in parent && parent.test === node;
}

/** A counter or a text that starts with a value: an assignment leaves its type as it is. */
function isPlainVariable(owner: Node): boolean {
  if (owner.type !== "VariableDeclarator" || owner.id.type !== "Identifier" || !owner.init) return false;
  const annotation = annotationOf(owner.id);
  if (annotation) return NO_UNION.test(annotation.type);
  return (
    owner.init.type === "NewExpression" ||
    /^(?:number|string|bigint)$/.test(typeof literalOf(owner.init)?.value)
  );
}

/** The references in a callback to what may change outside it: variables, and the fields of outer objects. */
function outerReferences(context: Context, callback: Node & { body: Node }): Node[] {
  const { scopes } = context.reader;
  const found: Node[] = [];
  walk(callback.body, (node, parent) => {
    const path = pathOf(node);
    const isName =
      parent && "property" in parent && parent.property === node && !(parent as t.MemberExpression).computed;
    if (path === undefined || path === "this" || isName) return;
    const binding = scopes.bindingOf(path.split(".")[0] as string, node);
    if (binding?.kind === "variable" && contains(callback, binding.identifier)) return;
    if (node.type !== "Identifier" || (binding?.kind === "variable" && !scopes.isConstant(node)))
      found.push(node);
  });
  return found;
}

function surroundings(context: Context, call: Node): Node {
  let around = call;
  for (let up = context.parentOf(call); up; up = context.parentOf(up)) {
    around = up;
    if (isFunction(up) && !context.sites.isInlined(up)) break;
  }
  return around;
}

/** Whether inlining the callbacks of this call could change the type of a reference, in them or after them. */
export function sharesNarrowing(
  context: Context,
  call: Node,
  callbacks: readonly (Node & { body: Node })[],
): boolean {
  const inside = callbacks.flatMap((callback) => outerReferences(context, callback));
  if (inside.length === 0) return false;
  const isUnsteady = (node: Node): boolean => {
    const binding = node.type === "Identifier" ? context.reader.scopes.bindingOf(node.name, node) : undefined;
    return binding?.kind === "variable" && !isPlainVariable(binding.owner);
  };
  if (inside.some(isUnsteady)) return true;
  const around = surroundings(context, call);
  // In the constructor itself, an assignment initialises a field, even one that is `readonly`.
  const isConstructor = around.type === "ClassMethod" && around.kind === "constructor";
  if (isConstructor && inside.some((node) => pathOf(node)?.startsWith("this."))) return true;
  // Of a plain variable, only a second test could find that the first has narrowed it.
  const isCompared = (node: Node): boolean =>
    context.parentOf(node)?.type !== "CallExpression" && isTested(context, node);
  const read = new Set(inside.filter((node) => node.type !== "Identifier" || isCompared(node)).map(pathOf));
  let shares = false;
  walk(around, (node) => {
    if (callbacks.some((callback) => callback === node)) return false;
    // A macro narrows nothing.
    if (read.has(pathOf(node)) && context.parentOf(node) !== call)
      shares ||= isTested(context, node) || (node.type !== "Identifier" && isAssigned(context, node));
    return true;
  });
  return shares;
}
