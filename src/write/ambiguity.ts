import type { Plan } from "../plan/nodes";
import { endOf, isMember, startOf, walk, type Node } from "../read/syntax/ast";
import { dialectOf } from "../read/syntax/parse";

const isOperation = (node: Node, operator: RegExp): boolean =>
  node.type === "BinaryExpression" && operator.test(node.operator);

/** Whether what follows the node, wherever it is copied to, cannot go on with a list of types. */
function endsTypeList(node: Node, parent: Node): boolean {
  if (parent.type === "LogicalExpression") return parent.left === node;
  if (parent.type === "ConditionalExpression") return parent.test === node;
  return parent.type.endsWith("Statement") || isMember(parent);
}

function ambiguousIn(statement: Node, source: string): Node[] {
  const [arrows, openings]: [Node[], Node[]] = [[], []];
  let closes = false;
  walk(statement, (node, parent) => {
    closes ||= isOperation(node, /^>+$/);
    if (!parent || node.extra?.parenthesized) return;
    if (isOperation(node, /^<+$/) && !endsTypeList(node, parent)) openings.push(node);
    const isAlternate = parent.type === "ConditionalExpression" && parent.alternate === node;
    if (
      isAlternate &&
      node.type === "ArrowFunctionExpression" &&
      source[endOf(parent.consequent) - 1] === ")"
    )
      arrows.push(node);
  });
  return closes ? [...arrows, ...openings] : arrows;
}

/**
 * The user's nodes that need parentheses once the code around them has changed. TypeScript reads
 * `a < b, c > (d)` as a call with type arguments, and `(a) : b => c` as an arrow with a return type.
 */
export function ambiguousNodes(plan: Plan, source: string): Node[] {
  if (!dialectOf(plan.path).typescript) return [];
  const statements = new Set<Node>();
  for (let { target } of plan.edits) {
    for (
      let up = plan.parentOf(target);
      up && !/(Statement|Declaration)$/.test(target.type);
      up = plan.parentOf(up)
    )
      target = up;
    statements.add(target);
  }
  const found = [...statements].flatMap((statement) =>
    /[<?]/.test(source.slice(startOf(statement), endOf(statement))) ? ambiguousIn(statement, source) : [],
  );
  return [...new Set(found)];
}
