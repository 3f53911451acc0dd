/** Keeps a call's arguments as written, and puts an untyped function, asserted to be the macro, in the place of its callee. */
import type * as t from "@babel/types";
import { staticName, typeArgumentsOf, type Node } from "../../read/syntax/ast";
import type { Context } from "../context";
import * as js from "../js";
import type { Expression, Statement, TypeText, Variable } from "../nodes";
import { Frame } from "../placement/frame";
import type { Evaluation, Site } from "../site";
import { knownKey } from "./arguments";
import { joined, type, type Vocabulary } from "./vocabulary";

/** Reads a part of an argument from the parameter that takes it. */
function reader(context: Context, call: t.CallExpression, parameters: readonly Variable[]) {
  return function read(node: Node): Expression {
    const parent = context.parentOf(node) as Node;
    if (parent === call) return js.read(parameters[(call.arguments as Node[]).indexOf(node)] as Variable);
    if ("key" in parent && parent.key === node) return knownKey(context, node) as Expression;
    if (node.type !== "ObjectProperty" && node.type !== "ObjectMethod") return read(parent);
    return js.member(read(parent), staticName(node.key, node.computed) ?? read(node.key));
  };
}

function implementation(context: Context, site: Site, hints: readonly string[], at: Evaluation): Expression {
  const call = site.node as t.CallExpression;
  const parameters = hints.slice(0, call.arguments.length).map((hint) => context.fresh(hint));
  const read = reader(context, call, parameters);
  // An arm is called without its object for `this`.
  const detach = (value: Expression): Expression => (value.kind === "member" ? js.valueOnly(value) : value);
  const frame = new Frame(context);
  const result = site.expand({
    ...at,
    code: read,
    detached: read,
    hold: (node) => detach(read(node)),
    holdValue: detach,
    temporary: (value, name) => frame.temporary(value, name),
    effect: (value) => frame.effect(value),
    wouldHoist: () => false,
  });
  const last: Statement[] = result.kind === "dispatch" ? at.returning(result) : [js.give(result)];
  return { ...js.arrow(parameters, [...frame.statements, ...last]), uncovered: context.selfContained };
}

function asFunction(value: Expression, signature: TypeText): Expression {
  return js.asserted(value, type` as unknown as ${signature}`);
}

const withoutBranches = ({ node }: Site, expand: Site["expand"]): Site => ({ node, operands: [], expand });

export function wholeCall(
  context: Context,
  words: Vocabulary,
  site: Site,
  macro: string,
  hints: readonly string[],
): Site {
  const call = site.node as t.CallExpression;
  return withoutBranches(site, (at) => {
    const callee = asFunction(
      implementation(context, site, hints, at),
      type`typeof ${words.exported(macro)}`,
    );
    return at.code(call, [js.replace(call.callee, callee)]);
  });
}

/** `first` is the call that takes the type. */
export function wholeDefinition(
  context: Context,
  words: Vocabulary,
  site: Site,
  macro: string,
  first: t.CallExpression,
): Site {
  const types = typeArgumentsOf(first).map((node) => [js.hole(node)]);
  return withoutBranches(site, (at) => {
    const define = type`${words.builtIn("ReturnType")}<typeof ${words.exported(macro)}<${joined(types, ", ")}>>`;
    const options = (site.node as t.CallExpression).arguments.map((node) => at.code(node));
    return js.pureCall(asFunction(implementation(context, site, ["options"], at), define), ...options);
  });
}

/** The expansion calls the arrow with the receiver. Passing both to a function lets the expected type reach the receiver. */
export function wholeCascade(context: Context, site: Site): Site {
  return withoutBranches(site, (at) => {
    const result = site.expand(at) as Expression & { kind: "call" };
    const [receiver, calls] = [{ name: "receiver" }, { name: "calls" }];
    const apply = js.arrow([receiver, calls], js.call(js.read(calls), js.read(receiver)));
    const signature = type` as <T extends object>(receiver: T, calls: (receiver: T) => unknown) => T`;
    const callee = js.asserted({ ...apply, uncovered: context.selfContained }, signature);
    return js.call(callee, ...result.arguments, result.callee);
  });
}
