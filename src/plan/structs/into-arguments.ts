import { aritiesOf, arityOfSignature } from "../../read/facts/arity";
import type { Node } from "../../read/syntax/ast";
import type { Arity } from "../../read/types/model";
import { attempt, Unreadable } from "../../read/unreadable";
import type { Context } from "../context";
import { lambda } from "../copies";
import { callRule, type Rule } from "../definitions";
import * as js from "../js";
import type { Expression } from "../nodes";
import { functionLiteralIn } from "../options";
import { refusal } from "../refusals";

/** Whether the function needs several arguments. Undefined where its type is not known. */
function needsSeveral({ reader, types }: Context, node: Node): boolean | undefined {
  const literal = functionLiteralIn(node);
  const isPlain = literal?.params.every(({ type }) => type !== "RestElement");
  const read = (): Arity =>
    literal && isPlain
      ? arityOfSignature(reader, { node: literal, scope: reader.scopes.at(literal) })
      : (aritiesOf(reader, types.ofValue(node)).at(-1) as Arity);
  const ask = (): boolean | undefined => {
    const arity = attempt(read);
    const isKnown = !(arity instanceof Unreadable);
    types.claim(
      { kind: "arguments", takesTuple: isKnown && arity.least > 1 },
      isKnown ? undefined : arity.reason,
    );
    return isKnown ? arity.least > 1 : undefined;
  };
  return types.settle(node, ask);
}

/** Whether `into` may need several arguments, which a single parameter then passes as a tuple. */
export function takesTuple(context: Context, { node }: Rule): boolean {
  return needsSeveral(context, node) !== false;
}

/** `item => converted`, for the items of an iterable. */
export function itemConverter(context: Context, into: Rule): Expression {
  return lambda("item", (item) => convertArgument(context, into, item));
}

/** A new array of an iterable's items. */
export function listFrom(
  context: Context,
  items: Expression,
  convert: Expression | undefined,
  place: Node,
): Expression {
  return js.invoke(context.global("Array", place), "from", items, ...(convert ? [convert] : []));
}

/** Calls `into` with what a single parameter holds. `given` may be read several times. */
export function convertArgument(context: Context, into: Rule, given: Expression): Expression {
  const several = needsSeveral(context, into.node);
  if (several !== undefined) return callRule(into, several ? js.spread(given) : given);
  const isList = js.invoke(context.global("Array", into.node), "isArray", given);
  const declaresSeveral = js.binary(js.member(js.read(into.variable), "length"), ">", js.literal(1));
  const name = js.literal(context.reader.entry.quote(into.node));
  const refused = refusal(context, "unsure-arguments", name, into.node);
  return js.choose(js.allOf([isList, declaresSeveral]), refused, callRule(into, given));
}
