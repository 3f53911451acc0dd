/** A plan that takes code apart holds only if no earlier pass has added to that code, or built it anew. */
import { TreeChanged, type Plan } from "../../src/plan/nodes";
import { isFunction, type FunctionNode, type Node } from "../../src/read/syntax/ast";
import type { Locator } from "./locator";
import type { Tree } from "./tree";

/** SWC's own React Compiler gives a function a new body, in which a temporary has the span of what it holds. */
function hasNewBody(node: FunctionNode, tree: Tree, locator: Locator): boolean {
  if (node.body.type !== "BlockStatement") return !locator.hasBodyAsWritten(node);
  return tree.searchSpan(node.body, true, () => true) === undefined;
}

export function requireUntouched(plan: Plan, tree: Tree, locator: Locator): void {
  // Lowering a decorator adds statements beside its class.
  for (const callback of plan.inlined)
    if (!locator.hasBodyAsWritten(callback)) throw new TreeChanged(callback);
  const seen = new Set<Node>();
  for (const { target } of plan.edits) {
    for (let up = plan.parentOf(target); up && !seen.has(up); up = plan.parentOf(up)) {
      seen.add(up);
      if (isFunction(up) && hasNewBody(up, tree, locator)) throw new TreeChanged(up);
    }
  }
}
