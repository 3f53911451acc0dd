import type { Node } from "../../read/syntax/ast";
import { isOptionalParameter, parametersOf } from "../../read/types/members";
import { orUndefined } from "../../read/unreadable";
import type { Context } from "../context";
import { callRule, type Rule } from "../definitions";
import * as js from "../js";
import type { Expression } from "../nodes";
import { functionLiteralIn } from "../options";

/** Whether `into` may need several arguments, which a single parameter then passes as a tuple. */
export function takesTuple({ types }: Context, { node }: Rule): boolean {
  const signature = (): Node | undefined => {
    const type = types.ofValue(node);
    return type.kind === "object" ? type.own().calls?.at(-1)?.node : undefined;
  };
  const declaration = functionLiteralIn(node) ?? orUndefined(signature);
  const second = declaration && parametersOf(declaration)[1];
  return second !== undefined && !isOptionalParameter(second);
}

/** Calls `into` with what a single parameter holds. `given` may be read several times. */
export function convertArgument(context: Context, into: Rule, given: Expression): Expression {
  return callRule(into, takesTuple(context, into) ? js.spread(given) : given);
}
