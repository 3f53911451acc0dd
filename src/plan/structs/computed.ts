import { isCall, isMember, isTypeWrapper, staticName, type Node } from "../../read/syntax/ast";
import { parametersOf } from "../../read/types/members";
import { referencesToParameter, usesOwnFunction } from "../callback";
import type { Context } from "../context";
import type { Rule } from "../definitions";
import type { Expression } from "../nodes";
import { functionLiteralIn } from "../options";
import type { Computed } from "./struct";

/** Whether `f.name` is called, and so gets `f` as its `this`. */
function isCalled(context: Context, member: Node): boolean {
  const parent = context.parentOf(member);
  if (!parent) return false;
  if (isTypeWrapper(parent) || parent.type === "TSInstantiationExpression") return isCalled(context, parent);
  if (parent.type === "TaggedTemplateExpression") return parent.tag === member;
  return isCall(parent) && parent.callee === member;
}

/** The fields that `f => ...` reads from `f`. Undefined where `f` is passed on, or the function is not written in place. */
function fieldsRead(context: Context, rule: Node): Map<string, Node> | undefined {
  const literal = functionLiteralIn(rule);
  if (!literal || (literal.type !== "ArrowFunctionExpression" && usesOwnFunction(literal))) return undefined;
  const [parameter] = parametersOf(literal);
  const reads = new Map<string, Node>();
  const add = (name: string | undefined, place: Node): boolean => {
    if (name === undefined) return false;
    // A call says more than a read of the same name.
    if (!reads.has(name) || isCalled(context, place)) reads.set(name, place);
    return true;
  };
  const addKeys = (pattern: Node): boolean =>
    pattern.type === "ObjectPattern" &&
    pattern.properties.every(
      (part) => part.type === "ObjectProperty" && add(staticName(part.key, part.computed), part),
    );
  if (parameter?.type !== "Identifier") return !parameter || addKeys(parameter) ? reads : undefined;
  const isListed = referencesToParameter(context, literal, parameter).every((reference) => {
    const parent = context.parentOf(reference);
    if (reference === parameter) return true;
    if (parent?.type === "VariableDeclarator") return parent.init === reference && addKeys(parent.id);
    if (!parent || !isMember(parent) || parent.object !== reference) return false;
    return add(staticName(parent.property, parent.computed), parent);
  });
  return isListed ? reads : undefined;
}

/** The rule `default: true`. */
export function zeroDefault(rule: Rule, zero: Expression): Computed {
  return { ...rule, zero, reads: new Map(), isReceiver: false, takesFields: false };
}

/** What a `default` or `skip` function needs of the other fields. */
export function readComputed(context: Context, rule: Rule): Computed {
  const reads = fieldsRead(context, rule.node);
  return {
    ...rule,
    reads,
    isReceiver: [...(reads?.values() ?? [])].some((read) => isCalled(context, read)),
    takesFields: functionLiteralIn(rule.node)?.params.length !== 0,
  };
}
