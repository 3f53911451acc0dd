import type { Reader } from "../read/context";
import { isFunction, namesVariable, startOf, walk, type Node } from "../read/syntax/ast";

/** The ending that names a component's scripts, which the checker sees without their markup. */
export const COMPONENT_SCRIPT = /(?<=\.(?:vue|svelte))\.script\.(?:tsx?|js)\b/;

/** Svelte runs these again for each later value of what they read. */
function runsAgain(node: Node): boolean {
  if (node.type === "LabeledStatement") return node.label.name === "$";
  if (node.type !== "CallExpression") return false;
  return node.callee.type === "Identifier" && node.callee.name === "$derived";
}

/**
 * The compiler can narrow a variable to its first value in code that runs for later ones: in
 * `$derived(...)`, and in any function where only the markup assigns it. For a mention in such code, this
 * gives the first mention there, whose type shows any narrowing from outside.
 */
export function firstMentionInLaterCode({ entry, scopes }: Reader, node: Node): Node | undefined {
  if (node.type !== "Identifier") return undefined;
  const binding = scopes.bindingOf(node.name, node);
  if (binding?.kind !== "variable" || binding.constant) return undefined;
  const markupCanAssign = COMPONENT_SCRIPT.test(entry.path) && !binding.scope.parent;

  let later: Node | undefined;
  for (let up = entry.parentOf(node); up && !later; up = entry.parentOf(up)) {
    if (runsAgain(up) || (isFunction(up) && markupCanAssign)) later = up;
    else if (isFunction(up)) return undefined;
  }
  if (!later) return undefined;

  let first: Node = node;
  walk(later, (found, parent) => {
    if (found.type !== "Identifier" || found.name !== node.name || startOf(found) >= startOf(first)) return;
    if (parent && namesVariable(found, parent) && scopes.bindingOf(found.name, found) === binding)
      first = found;
  });
  return first;
}
