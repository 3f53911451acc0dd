import type * as t from "@babel/types";
import { macroError } from "../errors";
import { staticName, typeArgumentsOf, type Node } from "../read/syntax/ast";
import type { Context, Definition } from "./context";

/** The arguments of a macro call, which has to show them one by one. */
export function argumentsOf(
  call: t.CallExpression,
  least: number,
  most: number,
  usage: string,
): [Node, ...(Node | undefined)[]] {
  const spread = call.arguments.find((argument) => argument.type === "SpreadElement");
  if (spread) throw macroError("bad-call", spread, "A macro cannot take spread arguments", usage);
  const { length } = call.arguments;
  if (length < least || length > most)
    throw macroError(
      "bad-call",
      call.arguments[most] ?? call,
      `This call has too ${length < least ? "few" : "many"} arguments`,
      usage,
    );
  return call.arguments as [Node];
}

export interface ChainedCall {
  readonly call: t.CallExpression;
  readonly member: t.MemberExpression;
  /** Undefined for a computed key. */
  readonly name: string | undefined;
}

/** The call in `node.method(...)`, if `node` is used so. */
export function methodCallOn(context: Context, node: Node): ChainedCall | undefined {
  const member = context.parentOf(node);
  if (member?.type !== "MemberExpression" || member.object !== node) return undefined;
  const call = context.parentOf(member);
  return call?.type === "CallExpression" && call.callee === member
    ? { call, member, name: staticName(member.property, member.computed) }
    : undefined;
}

export function definitionAt(context: Context, inner: t.CallExpression, macro: string): Definition {
  const usage = `${macro}<Type>()({ ... })`;
  argumentsOf(inner, 0, 0, usage);
  const [type] = typeArgumentsOf(inner);
  const call = context.parentOf(inner);
  if (!type) throw macroError("bad-call", inner, "The type argument is missing", usage);
  if (call?.type !== "CallExpression" || call.callee !== inner)
    throw macroError("bad-call", inner, "The second call, which takes the options, is missing", usage);
  return { call, type, options: argumentsOf(call, 0, 1, usage)[0] };
}
