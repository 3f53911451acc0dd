/** React Compiler leaves a whole component alone if it meets code that it cannot take. This keeps such code out of expansions. */
import { isFunction, staticName, unwrap, type Node } from "../../read/syntax/ast";
import type { Context } from "../context";
import * as js from "../js";
import type { Expression, Property } from "../nodes";
import type { Arm, Dispatch, InlineCallback, Site } from "../site";

const COMPONENT_OR_HOOK = /^(?:[A-Z]|use[A-Z0-9])/;
const WRAPPER = /^(?:memo|forwardRef)$/;

function nameOf(node: Node | null | undefined): string {
  if (node?.type === "MemberExpression") return staticName(node.property, node.computed) ?? "";
  return node?.type === "Identifier" ? node.name : "";
}

function isComponentOrHook(context: Context, node: Node): boolean {
  if (!isFunction(node)) return false;
  if ("id" in node && COMPONENT_OR_HOOK.test(nameOf(node.id))) return true;
  const { body } = node;
  if (body.type === "BlockStatement" && body.directives.some(({ value }) => value.value === "use memo"))
    return true;
  const parent = context.parentOf(node);
  if (parent?.type === "CallExpression") return WRAPPER.test(nameOf(unwrap(parent.callee)));
  return parent?.type === "VariableDeclarator" && COMPONENT_OR_HOOK.test(nameOf(parent.id));
}

/** The compiler picks functions by their names, and takes those inside them along. */
function mayBeCompiled(context: Context, node: Node): boolean {
  for (let up = context.parentOf(node); up; up = context.parentOf(up))
    if (isComponentOrHook(context, up)) return true;
  return false;
}

function isGuardedOrRepeated(child: Node, parent: Node): boolean {
  if (parent.type === "TryStatement") return parent.block === child;
  return /^(For|While|DoWhile)Statement$/.test(parent.type) && "body" in parent && parent.body !== child;
}

/** In a `try` block and in a loop's head, the compiler fails on conditional, logical and comma expressions. */
export function forbidsBranches(context: Context, node: Node): boolean {
  for (let up = context.parentOf(node); up; node = up, up = context.parentOf(up)) {
    if (isFunction(up) && !context.sites.isInlined(up)) return false;
    if (isGuardedOrRepeated(node, up)) return mayBeCompiled(context, up);
  }
  return false;
}

/** The compiler would make an expression's cache depend on the variables that it assigns, and so always miss. */
export const defeatsCache = (context: Context, site: Site): boolean =>
  site.assignsInTests === true && mayBeCompiled(context, site.node);

/** Inside a conditional, the compiler can assign to no pattern but `{ a, b: c }`. */
export function needsDeclaration(context: Context, { parameter }: InlineCallback): boolean {
  if (!parameter || parameter.type === "Identifier") return false;
  const isFlat =
    parameter.type === "ObjectPattern" &&
    parameter.properties.every((part) => part.type === "ObjectProperty" && part.value.type === "Identifier");
  return !isFlat && mayBeCompiled(context, parameter);
}

/** Whether the code has to stay in the function where it is written. */
export function suspends(context: Context, node: Node): boolean {
  const { types } = context.summary(node);
  return types.has("AwaitExpression") || types.has("YieldExpression");
}

type Part = Expression | Property;

/** The node, and the generated nodes that are evaluated as part of it. */
function partsOf(node: Part): Part[] {
  const inner = (...parts: readonly Part[]): Part[] => [node, ...parts.flatMap(partsOf)];
  switch (node.kind) {
    case "hole":
      return inner(...node.edits.flatMap((edit) => (edit.kind === "expression" ? edit.value : [])));
    case "member":
      return typeof node.key === "string" ? inner(node.object) : inner(node.object, node.key);
    case "call":
    case "new":
      return inner(node.callee, ...node.arguments);
    case "array":
      return inner(...node.elements);
    case "object":
      return inner(...node.properties);
    case "unary":
      return inner(node.operand);
    case "binary":
      return inner(node.left, node.right);
    case "conditional":
      return inner(node.test, node.then, node.otherwise);
    case "sequence":
      return inner(...node.expressions);
    case "assign":
      return inner(node.target, node.value);
    case "property":
    case "spread":
    case "copy":
      return inner(node.value);
    default:
      return [node];
  }
}

function isBranch(part: Part): boolean {
  if (part.kind === "binary") return ["&&", "||", "??"].includes(part.operator);
  return part.kind === "conditional" || part.kind === "sequence";
}

/** The value from an arrow that is called at once, if it branches where that is forbidden. */
export function shielded(context: Context, place: Node, value: Expression): Expression {
  if (!forbidsBranches(context, place)) return value;
  const parts = partsOf(value);
  const canMove = !parts.some((part) => part.kind === "hole" && suspends(context, part.node));
  return canMove && parts.some(isBranch) ? js.call(js.arrow([], value)) : value;
}

/** The same for each expression of a macro's result. */
export function shieldedResult(
  context: Context,
  place: Node,
  result: Expression | Dispatch,
): Expression | Dispatch {
  if (!forbidsBranches(context, place)) return result;
  const shield = (value: Expression): Expression => shielded(context, place, value);
  if (result.kind !== "dispatch") return shield(result);
  const shieldArm = (arm: Arm): Arm => {
    if (arm.kind === "value") return { ...arm, value: (at) => shield(arm.value(at)) };
    return arm.kind === "inline"
      ? { ...arm, argument: shield(arm.argument) }
      : { ...arm, tag: shield(arm.tag) };
  };
  return {
    ...result,
    tag: result.tag && shield(result.tag),
    cases: result.cases.map(({ tests, arm }) => ({ tests: tests.map(shield), arm: shieldArm(arm) })),
    otherwise: shieldArm(result.otherwise),
  };
}
