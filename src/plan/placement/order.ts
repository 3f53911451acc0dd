import type * as t from "@babel/types";
import { isFunctionLiteral, isTypeWrapper, literalOf, unwrap, type Node } from "../../read/syntax/ast";
import type { Context } from "../context";
import { isConstant, mayBeMarker } from "./markers";

/** One step of evaluating a node. */
export interface Operand {
  readonly node: Node;
  /** What happens to its value at once, so that a temporary has to capture that too. */
  readonly use?: "spreadArray" | "spreadObject" | "text" | "key" | "callee" | "discard";
  /** It cannot be swapped for a temporary, so nothing after it can be hoisted. */
  readonly fixed?: boolean;
}

/** Evaluating it does nothing, and gives an equivalent value at any time. */
export function isInert(context: Context, wrapped: Node): boolean {
  const node = unwrap(wrapped);
  if (node.type === "Identifier") return isConstant(context, node);
  return (
    isFunctionLiteral(node) ||
    node.type === "ThisExpression" ||
    node.type === "Super" ||
    literalOf(node) !== undefined
  );
}

function listed(items: readonly (Node | null)[]): Operand[] {
  return items.flatMap((node): Operand[] =>
    node?.type === "SpreadElement" ? [{ node: node.argument, use: "spreadArray" }] : node ? [{ node }] : [],
  );
}

function propertyOperands(property: t.ObjectExpression["properties"][number]): Operand[] {
  if (property.type === "SpreadElement") return [{ node: property.argument, use: "spreadObject" }];
  const key: Operand[] = property.computed ? [{ node: property.key, use: "key", fixed: true }] : [];
  if (property.type === "ObjectMethod") return key;
  // A class takes its name from the key, and a shorthand has no value of its own to replace.
  const fixed = property.shorthand || unwrap(property.value).type === "ClassExpression";
  return [...key, { node: property.value, fixed }];
}

export function memberOperands(node: t.MemberExpression): Operand[] {
  return node.computed ? [{ node: node.object }, { node: node.property }] : [{ node: node.object }];
}

/** Whether the callee can be evaluated ahead of the call, which then still gets the same `this`. */
function isDetachable(context: Context, callee: Node): boolean {
  const bare = unwrap(callee);
  const { scopes } = context.reader;
  if (bare.type === "Identifier") return !scopes.isNamespaceMember(bare);
  if (bare.type !== "MemberExpression")
    return !/^(OptionalMember|TSInstantiation|TypeCast|Bind)Expression$|^V8Intrinsic/.test(bare.type);
  return bare.object.type !== "Super" && !scopes.bindingOf("Reflect", bare);
}

function callOperands(context: Context, node: t.CallExpression | t.NewExpression): Operand[] {
  const { callee } = node;
  const isPartial = node.arguments.some((argument) => argument.type === "ArgumentPlaceholder");
  const args = isPartial || mayBeMarker(context, callee) ? [] : listed(node.arguments);
  if (node.type === "NewExpression") return [{ node: callee }, ...args];
  return [{ node: callee, use: "callee", fixed: !isDetachable(context, callee) }, ...args];
}

function assignmentOperands(node: t.AssignmentExpression): Operand[] {
  const { left, right, operator } = node;
  if (/^(&&|\|\||\?\?)=$/.test(operator)) return [];
  if (left.type === "Identifier" || left.type.endsWith("Pattern")) return [{ node: right }];
  if (left.type !== "MemberExpression") return [];
  return left.object.type === "Super" ? [] : [...memberOperands(left), { node: right }];
}

/** The parts of a node that are evaluated first, always, exactly once, and in this order. */
export function evaluationOrder(context: Context, node: Node): Operand[] {
  if (isTypeWrapper(node)) return [{ node: node.expression }];
  switch (node.type) {
    case "ExpressionStatement":
      return [{ node: node.expression }];
    case "ThrowStatement":
    case "ReturnStatement":
    case "AwaitExpression":
    case "YieldExpression":
    case "UnaryExpression":
      return listed([node.argument ?? null]);
    case "IfStatement":
    case "ConditionalExpression":
      return [{ node: node.test }];
    case "SwitchStatement":
      return [{ node: node.discriminant }];
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return listed([node.declaration ?? null]);
    case "VariableDeclaration":
      return listed([node.declarations[0]?.init ?? null]);
    case "LogicalExpression":
      return [{ node: node.left }];
    case "BinaryExpression":
      // The right of a pipeline is a function's body or its callee, not a value.
      if (node.operator === "|>") return [{ node: node.left }];
      return node.left.type === "PrivateName" ? [{ node: node.right }] : listed([node.left, node.right]);
    case "SequenceExpression":
      return node.expressions.map((expression) => ({ node: expression, use: "discard" }));
    case "MemberExpression":
      return memberOperands(node);
    case "OptionalMemberExpression":
      return [{ node: node.object }];
    case "OptionalCallExpression":
      return [{ node: node.callee }];
    case "CallExpression":
    case "NewExpression":
      return callOperands(context, node);
    case "ArrayExpression":
      return listed(node.elements);
    case "ObjectExpression":
      return node.properties.flatMap(propertyOperands);
    case "TemplateLiteral":
      return node.expressions.map((expression) => ({ node: expression, use: "text" }));
    case "AssignmentExpression":
      return assignmentOperands(node);
    default:
      return [];
  }
}

/** Whether an operand has to be evaluated into a temporary when later code moves before it. */
export function needsTemporary(context: Context, { node, use }: Operand): boolean {
  // Spreading and converting to text or a key run the value's own code, even for a constant.
  return use === "spreadArray" || use === "spreadObject" || use === "text" || use === "key"
    ? literalOf(node) === undefined
    : !isInert(context, node);
}
