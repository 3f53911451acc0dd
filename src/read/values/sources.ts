import type { Reader } from "../context";
import type { Variable } from "../scopes/declarations";
import { annotationOf, isCall, isFunctionLiteral, isMember, type Node } from "../syntax/ast";
import { orUndefined } from "../unreadable";

/** Up to this many variables, each typed by the one before, are read by plain recursion. */
const SHORT_CHAIN = 6;

/** The expression that gives a variable with no annotation its type: `list` in `list.map(item => ...)`. */
function originOf({ entry }: Reader, { owner, pattern }: Variable): Node | undefined {
  if (annotationOf(pattern)) return undefined;
  const parent = entry.parentOf(owner);
  if (isFunctionLiteral(owner)) return parent && isCall(parent) ? parent.callee : undefined;
  if (owner.type !== "VariableDeclarator") return undefined;
  const loop = parent && entry.parentOf(parent);
  return owner.init ?? (loop?.type === "ForOfStatement" ? loop.right : undefined);
}

/** The parts of an expression that can hand their type on to it. */
function partsOf(node: Node): readonly (Node | null)[] {
  if (isMember(node)) return [node.object];
  if (isCall(node)) return [node.callee, ...node.arguments];
  if (node.type === "LogicalExpression") return [node.left, node.right];
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate];
  if (node.type === "ArrayExpression") return node.elements;
  if (node.type === "SpreadElement" || node.type === "AwaitExpression") return [node.argument];
  return node.type === "TSNonNullExpression" ? [node.expression] : [];
}

/** The first local variable that the origin takes its type from. */
function sourceOf(reader: Reader, variable: Variable): Variable | undefined {
  const pending: (Node | null | undefined)[] = [originOf(reader, variable)];
  while (pending.length > 0) {
    const node = pending.pop();
    const binding = node?.type === "Identifier" ? reader.scopes.bindingOf(node.name, node) : undefined;
    if (binding?.kind === "variable" && binding.scope.parent) return binding;
    if (node) for (const part of [...partsOf(node)].reverse()) pending.push(part);
  }
  return undefined;
}

/** Reads a long chain of variables from its far end, so that each finds the one before it known and the stack stays low. */
export function readSourcesFirst(reader: Reader, variable: Variable): void {
  const chain = new Set([variable]);
  for (const link of chain) {
    const source = link.scope.parent && link.scope.file === reader.entry ? sourceOf(reader, link) : undefined;
    if (source && !reader.knows(source, "value")) chain.add(source);
  }
  if (chain.size <= SHORT_CHAIN) return;
  const sources = [...chain].slice(1).reverse();
  for (const source of sources) {
    // The far end can be a name that has no type of its own, as a struct's has. A later failure is met again.
    if (!orUndefined(() => reader.valueOf([source])) && source !== sources[0]) return;
  }
}
