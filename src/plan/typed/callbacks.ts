/** Whether `tsc` would say the same of a callback's code once it is inlined or copied. */
import type * as t from "@babel/types";
import {
  annotationOf,
  boundIdentifiers,
  contains,
  dottedPath,
  isFunctionLiteral,
  literalOf,
  staticName,
  typeArgumentsOf,
  unwrap,
  type Node,
} from "../../read/syntax/ast";
import { inlineForm, referencesToParameter, type InlineCallback } from "../callback";
import type { Context } from "../context";
import { sharesNarrowing } from "./control-flow";
import type { Use } from "./places";

/** The names that the parameter binds and the body never reads. */
export function unreadBindings(context: Context, { node, parameter }: InlineCallback): t.Identifier[] {
  if (!parameter) return [];
  const isWritten = (reference: Node): boolean => {
    const parent = context.parentOf(reference);
    return (
      parent?.type === "UpdateExpression" ||
      (parent?.type === "AssignmentExpression" && parent.left === reference)
    );
  };
  const read = referencesToParameter(context, node, parameter).filter(
    (each) => contains(node.body, each) && !isWritten(each),
  );
  return boundIdentifiers(parameter).filter(
    ({ name }) => !read.some((each) => (each as t.Identifier).name === name),
  );
}

/** Inlining drops the function's own annotations, and the types that its block declares. */
function hasOwnTypes({ node, parameter }: InlineCallback): boolean {
  const { body } = node;
  const declaresTypes = body.type === "BlockStatement" && body.body.some(({ type }) => type.startsWith("TS"));
  return (
    Boolean(node.returnType ?? node.typeParameters ?? (parameter && annotationOf(parameter))) || declaresTypes
  );
}

/** What the callback returns; undefined where it returns a value on some paths, and perhaps none on others. */
function resultsOf({ node: { body }, returns }: InlineCallback): Node[] | undefined {
  if (body.type !== "BlockStatement") return [body];
  const values = returns.flatMap(({ argument }) => argument ?? []);
  const exits = /^(Return|Throw)Statement$/.test(body.body.at(-1)?.type ?? "");
  return values.length === 0 || (exits && values.length === returns.length) ? values : undefined;
}

const onlyThrows = ({ node: { body }, returns }: InlineCallback): boolean =>
  body.type === "BlockStatement" && returns.length === 0 && body.body.at(-1)?.type === "ThrowStatement";

/** These give the type of their operand, so a literal inside is still one to `tsc`. */
function operandPassedOn(node: Node): Node | undefined {
  if (node.type === "SequenceExpression") return node.expressions.at(-1);
  if (node.type === "TSSatisfiesExpression" || node.type === "TSNonNullExpression") return node.expression;
  if (node.type !== "TSAsExpression" && node.type !== "TSTypeAssertion") return undefined;
  const { typeAnnotation: asserted } = node;
  const isConst = asserted.type === "TSTypeReference" && dottedPath(asserted.typeName)?.[0] === "const";
  return isConst && /^(?:Object|Array)Expression$/.test(node.expression.type) ? node.expression : undefined;
}

function branchesOf(node: Node): Node[] {
  const operand = operandPassedOn(node);
  if (operand) return branchesOf(operand);
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate].flatMap(branchesOf);
  return node.type === "LogicalExpression" ? [node.left, node.right].flatMap(branchesOf) : [node];
}

/** Inlined, an object literal would be held against the expected type, and refused for a field too many. */
function holdsObjectLiteral(result: Node): boolean {
  return branchesOf(result).some((node) => {
    if (node.type === "ObjectExpression") return node.properties.some((each) => "key" in each);
    if (node.type === "ArrayExpression")
      return node.elements.some((each) => each && holdsObjectLiteral(each));
    return node.type === "SpreadElement" && holdsObjectLiteral(node.argument);
  });
}

/** Enum members and constants are told by their capital. */
function mayBeLiteral(node: Node): boolean {
  const literal = literalOf(node);
  return literal ? literal.value !== null : /^[A-Z]/.test(dottedPath(node)?.[0] ?? "");
}

/** The keys of an object literal, and of those in its fields. */
function shapeOf({ properties }: t.ObjectExpression): string {
  const fields = properties.map((each) => {
    if (each.type === "SpreadElement") return "...";
    const values = each.type === "ObjectProperty" ? branchesOf(each.value) : [];
    const inner = values.flatMap((value) => (value.type === "ObjectExpression" ? shapeOf(value) : []));
    return `${staticName(each.key, each.computed)}{${inner.join("|")}}`;
  });
  return fields.sort().join();
}

/**
 * Whether the arms' results come to the call's type once they meet. A call widens an arm's one literal
 * and keeps several. A variable widens all and a conditional none, and both merge the keys of object literals.
 */
function inferAlike(results: readonly (readonly Node[])[], inVariable: boolean): boolean {
  const branches = results.map((own) => own.flatMap(branchesOf));
  if (branches.some((own) => own.length > 1 === inVariable && own.some(mayBeLiteral))) return false;
  const shapes = new Set<string>();
  for (const node of branches.flat()) {
    // It would take the type of whatever is pushed later.
    if (node.type === "ArrayExpression" && node.elements.length === 0 && inVariable) return false;
    if (node.type === "ObjectExpression") shapes.add(shapeOf(node));
  }
  return shapes.size < 2;
}

function bindsAlike(context: Context, callback: InlineCallback): boolean {
  if (hasOwnTypes(callback)) return false;
  // An assignment would not be held against the parameter's type.
  if (callback.reassigns && callback.node.body.type !== "BlockStatement") return false;
  return callback.parameter?.type === "Identifier" || unreadBindings(context, callback).length === 0;
}

/** Whether all the callbacks of one call can be inlined, and keep their types and give the call's. */
export function keepTypesInline(context: Context, call: Node, written: readonly Node[], use: Use): boolean {
  const callbacks = written.map((node) =>
    isFunctionLiteral(node) || node.type === "ObjectMethod" ? inlineForm(context, node) : undefined,
  );
  if (!callbacks.every((callback): callback is InlineCallback => !!callback && bindsAlike(context, callback)))
    return false;
  if (
    sharesNarrowing(
      context,
      call,
      callbacks.map(({ node }) => node),
    )
  )
    return false;
  // What follows would be unreachable, and a variable that is never assigned is `any`.
  if (callbacks.length > 0 && callbacks.every(onlyThrows)) return false;
  if (use === "discarded") return true;
  // Whether an arm's array is a tuple depends on how the call is inferred.
  if (use === "unpacked") return false;
  const results = callbacks.map(resultsOf);
  if (!results.every((own) => own !== undefined)) return false;
  if (use !== "declared" && !inferAlike(results, use === "inferred")) return false;
  if (use === "inferred") return true;
  if (results.flat().some(holdsObjectLiteral)) return false;
  // Beside arms with values, one that has none may end in a call that never returns.
  const isVoid = ({ node: { body } }: InlineCallback, index: number): boolean =>
    results[index]?.length === 0 && (body as t.BlockStatement).body.at(-1)?.type !== "ThrowStatement";
  return !callbacks.some(isVoid) || results.every((own) => own.length === 0);
}

/**
 * Whether the code still passes where its payload is `any`. That rules out whatever would be inferred
 * from the payload or narrowed by it: functions, declarations, conditions, and the results of other calls.
 */
export function passesWithAnyPayload(copied: Node, isPayload: (node: Node) => boolean): boolean {
  const isRooted = (node: Node): boolean =>
    isPayload(node) ||
    (node.type === "MemberExpression" && isRooted(node.object)) ||
    (node.type === "CallExpression" && isRooted(node.callee));
  const all = (nodes: readonly Node[]): boolean => nodes.every((node) => passes(node));
  const passes = (wrapped: Node, isLast: boolean = false): boolean => {
    const node = unwrap(wrapped);
    if (isPayload(node) || literalOf(node)) return true;
    switch (node.type) {
      case "Identifier":
      case "ThisExpression":
      case "PrivateName":
        return true;
      case "MemberExpression":
        return (
          (!node.computed || isRooted(node) || !!literalOf(node.property)) &&
          all([node.object, node.property])
        );
      case "CallExpression":
        return (
          (isLast || isRooted(node)) &&
          typeArgumentsOf(node).length === 0 &&
          all([node.callee, ...node.arguments])
        );
      case "BinaryExpression":
        return all([node.left, node.right]);
      case "AssignmentExpression":
        return /^[-+*/]=$/.test(node.operator) && all([node.left, node.right]);
      case "UnaryExpression":
      case "SpreadElement":
        return passes(node.argument);
      case "TemplateLiteral":
        return all(node.expressions);
      case "ExpressionStatement":
        return passes(node.expression, true);
      case "ReturnStatement":
        return !node.argument || passes(node.argument, true);
      case "BlockStatement":
        return node.body.every((statement) => passes(statement));
      default:
        return false;
    }
  };
  return passes(copied, true);
}
