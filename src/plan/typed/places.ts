/** What the place of a call means for its type. */
import { isFunction, walk, type Node } from "../../read/syntax/ast";
import type { Context } from "../context";

const LOOP = /^(?:For|ForIn|ForOf|While|DoWhile)Statement$/;
const FIELD = /^Class\w*Property$/;

/** `declared`: an annotation or an operator takes the value. `inferred`: nothing says what type is expected. `unpacked`: an array pattern expects a tuple. `other`: something may. */
export type Use = "discarded" | "declared" | "inferred" | "unpacked" | "other";

function isUntypedVariable(node: Node | undefined): boolean {
  return node?.type === "VariableDeclarator" && !("typeAnnotation" in node.id && node.id.typeAnnotation);
}

function hasArrayPattern(target: Node): boolean {
  let found = false;
  walk(target, (node) => void (found ||= node.type === "ArrayPattern"));
  return found;
}

/** The call of `match` or `forwardCall` that the function is an arm or the callback of. */
function dispatchOver(
  context: Context,
  callback: Node,
  isDispatch: (call: Node) => boolean,
): Node | undefined {
  let up = context.parentOf(callback);
  if (up?.type === "ObjectProperty") up = context.parentOf(up);
  if (up?.type === "ObjectExpression") up = context.parentOf(up);
  return up && isDispatch(up) ? up : undefined;
}

/** Arithmetic, text and JSX children have the same type whether or not an operand's literal is widened. */
function takesAnyResult(context: Context, parent: Node): boolean {
  const around = context.parentOf(parent)?.type;
  if (parent.type === "JSXExpressionContainer") return around !== "JSXAttribute";
  if (parent.type === "TemplateLiteral")
    return around !== "TaggedTemplateExpression" && around !== "TSAsExpression";
  const isOperation = parent.type === "BinaryExpression" || parent.type === "AssignmentExpression";
  return isOperation && /^(?:[-+*/%&|^]|<<|>>>?)=?$|^[<>]=?$/.test(parent.operator);
}

function hasBoundedParameter(context: Context, node: Node): boolean {
  for (let up = context.parentOf(node); up; up = context.parentOf(up)) {
    const declared = (up as { typeParameters?: Node | null }).typeParameters;
    if (
      declared?.type === "TSTypeParameterDeclaration" &&
      declared.params.some(({ constraint }) => constraint)
    )
      return true;
  }
  return false;
}

export function useOf(context: Context, node: Node, isDispatch: (call: Node) => boolean): Use {
  const use = useByPlace(context, node, isDispatch);
  // Assigned to a variable that has no type, a value of type `T` would become one of its constraint.
  return use === "inferred" && hasBoundedParameter(context, node) ? "other" : use;
}

function useByPlace(context: Context, node: Node, isDispatch: (call: Node) => boolean): Use {
  const parent = context.parentOf(node);
  if (parent?.type === "ExpressionStatement") return "discarded";
  if (parent && takesAnyResult(context, parent)) return "declared";
  if (parent?.type === "VariableDeclarator") {
    if (!isUntypedVariable(parent)) return "declared";
    return hasArrayPattern(parent.id) ? "unpacked" : "inferred";
  }
  const isResult = parent?.type === "ArrowFunctionExpression" || parent?.type === "ReturnStatement";
  let owner = isResult ? parent : undefined;
  while (owner && !isFunction(owner)) owner = context.parentOf(owner) as typeof owner;
  if (!owner || !isFunction(owner)) return "other";
  if (owner.returnType) return "declared";
  const outer = dispatchOver(context, owner, isDispatch);
  if (outer) return useByPlace(context, outer, isDispatch);
  const holder = context.parentOf(owner);
  const isUntypedField =
    holder && FIELD.test(holder.type) && !("typeAnnotation" in holder && holder.typeAnnotation);
  const standsAlone = /^(FunctionDeclaration|Class\w*Method)$/.test(owner.type) || isUntypedField;
  return standsAlone || isUntypedVariable(holder) ? "inferred" : "other";
}

/** Whether the code is in a function's body or in a loop. Elsewhere it runs once, or has no statement to expand into. */
export function isInBodyOrLoop(context: Context, node: Node): boolean {
  for (let up = context.parentOf(node); up; node = up, up = context.parentOf(up)) {
    if (isFunction(up)) return up.body === node;
    if (FIELD.test(up.type)) return false;
    if (LOOP.test(up.type)) return true;
  }
  return false;
}

function rootName(node: Node): string | undefined {
  while (node.type === "MemberExpression") node = node.object;
  return node.type === "ThisExpression" ? "this" : node.type === "Identifier" ? node.name : undefined;
}

function namesIn(root: Node): Set<string | undefined> {
  const names = new Set<string | undefined>();
  walk(root, (node) => void names.add(rootName(node)));
  names.delete(undefined);
  return names;
}

/** In `while (...) state = match(state, ...)`, an inlined parameter's type would depend on itself. */
export function feedsBackInLoop(context: Context, subject: Node): boolean {
  let loop: Node | undefined;
  for (let up = context.parentOf(subject); up; up = context.parentOf(up)) {
    if (isFunction(up) && !context.sites.isInlined(up)) break;
    if (LOOP.test(up.type)) loop = up;
  }
  if (!loop) return false;
  const read = namesIn(subject);
  let feedsBack = false;
  walk(loop, (node) => {
    if (node.type !== "AssignmentExpression" || node.operator !== "=") return;
    const { left } = node;
    const assigned = left.type.endsWith("Pattern") ? [...namesIn(left)] : [rootName(left)];
    feedsBack ||= assigned.some((name) => read.has(name));
  });
  return feedsBack;
}
