import type * as t from "@babel/types";
import { macroError } from "../errors";
import { unwrap, type Node } from "../read/syntax/ast";
import { referencesToParameter } from "./callback";
import { argumentsOf } from "./calls";
import type { Context } from "./context";
import * as js from "./js";
import type { Expression } from "./nodes";
import type { Evaluation, Site } from "./site";

const USAGE = "cascade(receiver, r => r.first().second())";

interface Link {
  readonly call: t.CallExpression;
  /** The part of the call that stands for the receiver. */
  readonly receiver: Node;
}

function linksOf(callback: t.ArrowFunctionExpression): { links: Link[]; root: Node } {
  const links: Link[] = [];
  let node = unwrap(callback.body);
  while (node.type === "CallExpression" && node.callee.type === "MemberExpression") {
    links.unshift({ call: node, receiver: node.callee.object });
    node = unwrap(node.callee.object);
  }
  const [parameter, extra] = callback.params;
  if (
    extra ||
    callback.async ||
    parameter?.type !== "Identifier" ||
    node.type !== "Identifier" ||
    node.name !== parameter.name
  ) {
    throw macroError(
      "bad-call",
      node,
      "The callback must be one chain of method calls on its parameter",
      USAGE,
    );
  }
  return { links, root: node };
}

export function cascade(context: Context, call: t.CallExpression): Site {
  const [subject, written] = argumentsOf(call, 2, 2, USAGE);
  const callback = unwrap(written as Node);
  if (callback.type !== "ArrowFunctionExpression")
    throw macroError("bad-call", callback, "The second argument must be an arrow function", USAGE);
  const { links, root } = linksOf(callback);
  const { reader } = context;
  context.resultTypes.set(call, () => reader.value(subject, reader.scopes.at(subject)));
  const isMentioned = referencesToParameter(context, callback.body, callback.params[0]).some(
    (reference) => reference !== root,
  );
  const calls = (receiver: Expression, code: Evaluation["code"]): Expression[] =>
    links.map((link) => code(link.call, [js.replace(link.receiver, receiver)]));
  const expand = (at: Evaluation): Expression => {
    if (isMentioned || context.keepsWhole(call)) {
      // The arrow stays, as the scope of its parameter.
      const body = js.sequence([...calls(js.hole(root), at.detached), js.hole(root)]);
      return js.call(js.hole(written as Node, [js.replace(unwrap(callback.body), body)]), at.code(subject));
    }
    const receiver = at.hold(subject, root.type === "Identifier" ? root.name : "receiver", true);
    for (const effect of calls(receiver, at.code)) at.effect(effect);
    return receiver;
  };
  return { node: call, operands: [subject], expand };
}
