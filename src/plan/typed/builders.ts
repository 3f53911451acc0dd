/** Types for `builder`. */
import type * as t from "@babel/types";
import { literalOf, typeArgumentsOf, type Node } from "../../read/syntax/ast";
import { orUndefined } from "../../read/unreadable";
import type { ChainedCall } from "../calls";
import type { Context } from "../context";
import { readFields } from "../fields";
import * as js from "../js";
import type { Expression, TypeText } from "../nodes";
import type { Evaluation, Site } from "../site";
import { chainAfter } from "../structs/chain";
import { joined, loose, resolved, spelled, type, type Vocabulary } from "./vocabulary";

/** Whether the result's type depends on more than which setters are called: a field of type `unknown` takes its argument's. */
export function infersFields(context: Context, call: t.CallExpression): boolean {
  const [written] = typeArgumentsOf(call);
  if (!written) return true;
  const fields = orUndefined(() => readFields(context, written));
  return chainAfter(context, call, "build").calls.some(({ name }) => {
    const field = orUndefined(() => fields?.get(name)?.type());
    return field?.kind === "keyword" && field.name === "unknown";
  });
}

function setterKey({ member, name }: ChainedCall): TypeText {
  return [spelled((member.computed ? literalOf(member.property)?.value : undefined) ?? name)];
}

/** Each argument is held against its setter, and the literal has the type that `build` gives. */
export function typedFold(context: Context, words: Vocabulary, site: Site, call: t.CallExpression): Site {
  const struct = js.hole(typeArgumentsOf(call)[0] as Node);
  const { calls } = chainAfter(context, call, "build");
  const checked = (at: Evaluation, argument: Node): Expression => {
    const setter = calls.find((each) => each.call.arguments[0] === argument) as ChainedCall;
    const signature = type`${words.exported("Builder")}<${struct}>[${setterKey(setter)}]`;
    return js.asserted(at.code(argument), type` satisfies ${words.builtIn("Parameters")}<${signature}>[0]`);
  };
  const expand = (at: Evaluation): Expression => {
    const value = site.expand({
      ...at,
      code: (node) => checked(at, node),
      // Always a temporary, since the value may be written several times and is to be checked once.
      hold: (node, name) => loose(at.holdValue(checked(at, node), name)),
      temporary: (value, name) => at.temporary(loose(value), name),
      wouldHoist: () => false,
    }) as Expression;
    const state = calls.length > 0 ? joined(calls.map(setterKey), " | ") : "never";
    const build = type`${words.exported("Builder")}<${struct}, ${state}>["build"]`;
    return resolved(js.asserted(value, type` as unknown as ${words.builtIn("ReturnType")}<${build}>`));
  };
  return { node: site.node, operands: [], expand };
}
