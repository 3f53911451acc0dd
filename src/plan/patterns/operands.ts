/** The expressions in a chain that are no patterns themselves: names, members, comparisons and functions. */
import type * as t from "@babel/types";
import { MacroError } from "../../errors";
import {
  dottedPath,
  isFunctionLiteral,
  isMember,
  literalOf,
  unwrap,
  type Node,
  type Primitive,
} from "../../read/syntax/ast";
import { isKeyword, isNullish, membersOf, type Type } from "../../read/types/model";
import { isCallable } from "../../read/types/shapes";
import { orUndefined } from "../../read/unreadable";
import type { Context } from "../context";
import { isConstant } from "../placement/markers";
import type { Value } from "./model";

const GLOBALS = new Map<string, Primitive>([
  ["undefined", undefined],
  ["NaN", NaN],
  ["Infinity", Infinity],
]);
const COMPARISON = /^(?:[=!]==?|[<>]=?|in|instanceof)$/;

/** Unlike `literalOf`, it keeps the sign of a zero, and knows the globals that stand for values. */
export function primitiveOf(context: Context, wrapped: Node): { value: Primitive } | undefined {
  const node = unwrap(wrapped);
  if (node.type === "Identifier") {
    const isGlobal = GLOBALS.has(node.name) && !context.reader.scopes.bindingOf(node.name, node);
    return isGlobal ? { value: GLOBALS.get(node.name) } : undefined;
  }
  if (node.type !== "UnaryExpression") return literalOf(node);
  const operand = primitiveOf(context, node.argument);
  if (operand && node.operator === "void") return { value: undefined };
  return node.operator === "-" && typeof operand?.value === "number" ? { value: -operand.value } : undefined;
}

function operandsOf(node: Node): readonly Node[] | undefined {
  if (isMember(node)) return node.computed ? [node.object, node.property] : [node.object];
  switch (node.type) {
    case "UnaryExpression":
      return /^(?:delete|throw)$/.test(node.operator) ? undefined : [node.argument];
    case "BinaryExpression":
    case "LogicalExpression":
      return node.operator === "|>" ? undefined : [node.left, node.right];
    case "ConditionalExpression":
      return [node.test, node.consequent, node.alternate];
    case "TemplateLiteral":
      return node.expressions;
    default:
      return /^(?:This|Super$|(?:String|Numeric|BigInt|Boolean|Null)Literal)/.test(node.type)
        ? []
        : undefined;
  }
}

/**
 * The variables that an expression reads, if reading is all that it does. The library evaluates every
 * argument, also after an arm has matched, so only such an expression can be left out or put off.
 */
export function variablesRead(root: Node): t.Identifier[] | undefined {
  const variables: t.Identifier[] = [];
  const pending = [root];
  for (const wrapped of pending) {
    const node = unwrap(wrapped);
    const operands = node.type === "Identifier" ? [] : operandsOf(node);
    if (!operands) return undefined;
    if (node.type === "Identifier") variables.push(node);
    pending.push(...operands);
  }
  return variables;
}

/** Whether code of this file may assign it. */
export function isReassigned(context: Context, identifier: t.Identifier): boolean {
  const binding = context.reader.scopes.bindingOf(identifier.name, identifier);
  return binding !== undefined && binding.kind !== "alias" && !isConstant(context, identifier);
}

/** Whether it has the same value whenever it is read. */
export function isFixed(context: Context, node: Node, { isUnit }: Operand): boolean {
  if (isFunctionLiteral(node) || (node.type === "Identifier" && isConstant(context, node))) return true;
  return isUnit === true && (dottedPath(node) !== undefined || isBigInt(node));
}

const isBigInt = (node: Node): boolean =>
  (node.type === "UnaryExpression" && node.operator === "-" ? node.argument : node).type === "BigIntLiteral";

/** An upper bound will do, since every subtype of a primitive is one. The reader's is the declared type, which is never narrowed. */
function typeOf({ reader, types }: Context, node: Node): { type: Type; isDeclared: boolean } | undefined {
  reader.resetBudget();
  try {
    const type = orUndefined(() => reader.aside(() => reader.value(node, reader.scopes.at(node))));
    if (type && !isKeyword(type, "any", "unknown")) return { type, isDeclared: true };
    if (!reader.entry.dialect.typescript) return undefined;
    return { type: types.settle(node, () => types.ofValue(node)), isDeclared: false };
  } catch (error) {
    if (error instanceof MacroError) return undefined;
    throw error;
  }
}

function comparesStrictly(type: Type): boolean {
  if (type.kind !== "literal") return !isKeyword(type, "number");
  return type.value !== 0 && !Number.isNaN(type.value);
}

export interface Operand {
  /** Set where it is certain to be primitive. */
  readonly value?: Value;
  /** Its declared type has one value. */
  readonly isUnit?: boolean;
  readonly isFunction?: boolean;
}

/** What is known of an expression that only reads. */
export function readOperand(context: Context, written: Node): Operand {
  const { reader } = context;
  const node = unwrap(written);
  const id = reader.entry.text.slice(node.start ?? 0, node.end ?? 0);
  const value = (compares: Value["compares"], rejectsUndefined: boolean): Value => ({
    kind: "value",
    id,
    node: written,
    compares,
    rejectsUndefined,
  });
  if (isFunctionLiteral(node)) return { isFunction: true };
  if (isBigInt(node)) return { value: value("strictly", true), isUnit: true };
  if (node.type === "TemplateLiteral") return { value: value("strictly", true) };
  if (node.type === "UnaryExpression" || node.type === "BinaryExpression") {
    const isBoolean = node.operator === "!" || COMPARISON.test(node.operator);
    return { value: value(isBoolean ? "strictly" : "bySameValue", isBoolean) };
  }
  // An assertion around it is the user's word, and the library does not take that.
  const found = typeOf(context, node);
  if (!found) return {};
  const { type, isDeclared } = found;
  if (type.kind === "literal" && type.value != null) {
    const zero = type.value === 0 ? "asZero" : "bySameValue";
    return { value: value(comparesStrictly(type) ? "strictly" : zero, true), isUnit: isDeclared };
  }
  const members = membersOf(type);
  // Without `strictNullChecks`, what starts as `null` is `any`.
  if (members.every(isNullish)) return {};
  // Nothing holds a JavaScript file to the types that its values suggest.
  const isChecked = reader.entry.dialect.typescript;
  const isFunction = (member: Type): boolean =>
    member.kind === "object" && orUndefined(() => isCallable(reader, member)) === true;
  if (members.every(isFunction)) return { isFunction: isChecked || namesOneValue(context, node) };
  const isPrimitive = (member: Type): boolean =>
    member.kind === "literal" || isKeyword(member, "string", "number", "bigint", "symbol");
  if (!members.every(isPrimitive) || !isChecked) return {};
  return { value: value(members.every(comparesStrictly) ? "strictly" : "bySameValue", false) };
}

/** A function or a constant, as against a parameter, whose default says nothing of its argument. */
function namesOneValue({ reader }: Context, node: Node): boolean {
  const binding = node.type === "Identifier" ? reader.scopes.bindingOf(node.name, node) : undefined;
  if (binding?.kind !== "variable") return binding !== undefined;
  const { constant, owner } = binding;
  return (
    constant && owner.type === "VariableDeclarator" && owner.init != null && isFunctionLiteral(owner.init)
  );
}
