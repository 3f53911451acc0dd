import type { Reader } from "../read/context";
import { isFunction, type Node } from "../read/syntax/ast";

function runsAgain(node: Node): boolean {
  if (node.type === "LabeledStatement") return node.label.name === "$";
  return (
    node.type === "CallExpression" && node.callee.type === "Identifier" && node.callee.name === "$derived"
  );
}

/**
 * Whether the compiler narrows a variable to its first value, in code that Svelte runs again for each later
 * one: `let s: Shape = $state(circle)`, and then `$derived(match(s, ...))`.
 */
export function outlivesFirstValue({ entry, scopes }: Reader, node: Node): boolean {
  const binding = node.type === "Identifier" ? scopes.bindingOf(node.name, node) : undefined;
  if (binding?.kind !== "variable" || binding.constant || !binding.identifier.typeAnnotation) return false;
  for (let up = entry.parentOf(node); up && !isFunction(up); up = entry.parentOf(up))
    if (runsAgain(up)) return true;
  return false;
}
