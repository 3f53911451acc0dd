import type { BinaryOperator, Expression, Plan } from "../plan/nodes";
import { isMember, isTypeWrapper, type Node } from "../read/syntax/ast";

/** How tightly an expression binds. One below the level that its place asks for gets parentheses. */
export const Level = {
  sequence: 0,
  assignment: 1,
  conditional: 2,
  or: 3,
  unary: 15,
  call: 16,
  primary: 17,
} as const;

/** The last branch of a conditional. TypeScript would read `(a) : b => c` as an arrow with a return type. */
export const ALTERNATE = Level.conditional;

const BINARY: readonly (readonly BinaryOperator[])[] = [
  ["||", "??"],
  ["&&"],
  ["|"],
  ["^"],
  ["&"],
  ["==", "!=", "===", "!=="],
  ["<", "<=", ">", ">=", "in", "instanceof"],
  ["<<", ">>", ">>>"],
  ["+", "-"],
  ["*", "/", "%"],
  ["**"],
];

export const levelOfOperator = (operator: BinaryOperator): number =>
  Level.or + BINARY.findIndex((level) => level.includes(operator));

/** Errs low: a pair of parentheses too many does no harm. */
function levelOfSource(node: Node): number {
  // Flow's cast is none without its parentheses.
  if (node.type.endsWith("TypeCastExpression")) return Level.sequence - 1;
  if (node.type === "SequenceExpression") return Level.sequence;
  if (node.type === "NumericLiteral" || node.type === "UnaryExpression" || node.type === "AwaitExpression")
    return Level.unary;
  if (
    node.type === "CallExpression" ||
    node.type === "MemberExpression" ||
    node.type === "TSNonNullExpression"
  ) {
    return /Optional/.test((isTypeWrapper(node) ? node.expression : node).type) ? Level.unary : Level.call;
  }
  if (
    /^(Identifier|ThisExpression|ArrayExpression|ObjectExpression|JSXElement|JSXFragment)$|Literal$|Pattern$/.test(
      node.type,
    )
  )
    return Level.primary;
  return /^(Assignment|Yield|ArrowFunction)Expression$/.test(node.type)
    ? Level.assignment
    : Level.conditional;
}

export function levelOf(node: Expression): number {
  if (node.assertion) return Level.conditional;
  switch (node.kind) {
    case "hole":
      return levelOfSource(node.node);
    case "copy":
      return levelOf(node.value);
    case "sequence":
      return Level.sequence;
    case "assign":
    case "arrow":
      return Level.assignment;
    case "conditional":
      return Level.conditional;
    case "binary":
      return levelOfOperator(node.operator);
    case "unary":
      return Level.unary;
    case "literal":
      return typeof node.value === "number" ? Level.unary : Level.primary;
    case "call":
    case "new":
    case "member":
      return Level.call;
    default:
      return Level.primary;
  }
}

const TAKES_ANY =
  /Statement$|^(VariableDeclarator|ArrayExpression|ObjectProperty|SpreadElement|Assignment\w+|ArrowFunctionExpression|JSXExpressionContainer|TemplateLiteral|Class\w*Property|ExportDefaultDeclaration)$/;

/** The level that the place of `target` in the user's code asks for. */
export function levelAt(plan: Plan, target: Node): number {
  const parent = plan.parentOf(target) as Node;
  for (let up: Node | undefined = parent; up && !/Block|Function/.test(up.type); up = plan.parentOf(up)) {
    // An `in` would be taken for the loop's own.
    if (up.type === "ForStatement") return Level.call;
  }
  if (parent.type === "NewExpression" && parent.callee === target) return Level.primary;
  const isAlternate = parent.type === "ConditionalExpression" && parent.alternate === target;
  if (isAlternate && !target.extra?.parenthesized) return ALTERNATE;
  const isArgument = "arguments" in parent && "callee" in parent && parent.callee !== target;
  const isBranch = parent.type === "ConditionalExpression" && parent.test !== target;
  const isKey = isMember(parent) && parent.property === target;
  return isArgument || isBranch || isKey || target.extra?.parenthesized || TAKES_ANY.test(parent.type)
    ? Level.assignment
    : Level.call;
}
