/** What compiled patterns need around them: variables, the user's functions, and helpers. */
import { isFunctionLiteral, isMember, unwrap, type Node } from "../../read/syntax/ast";
import type { Context } from "../context";
import { helperFunction } from "../copies";
import * as js from "../js";
import type { Expression, Statement } from "../nodes";
import type { Code, Evaluation } from "../site";
import { IS_OBJECT, ofType } from "./checks";
import type { Scope } from "./model";

/** An export of ts-pattern, for code at the top level of the file. */
export type FromLibrary = (name: string) => Expression;

/** A function of the user's as a callee that gets no `this`, and is no direct `eval`. */
export function calleeOf(context: Context, written: Node, { code }: Code): Expression {
  const node = unwrap(written);
  if (isFunctionLiteral(node))
    return { kind: "copy", copy: { declares: context.summary(node).declares }, value: code(written) };
  const hasReceiver =
    node.type === "Identifier"
      ? node.name === "eval" || context.reader.scopes.isNamespaceMember(node)
      : isMember(node);
  return hasReceiver ? js.valueOnly(code(written)) : code(written);
}

/** It goes through `forEach`, which like an iterator visits what a guard adds. */
function everyIn(context: Context): Expression {
  return helperFunction(context, "everyIn", ["items", "test"], (items, test) => {
    const [passed, item, key] = [{ name: "passed" }, { name: "item" }, { name: "key" }];
    const next = js.binary(js.read(passed), "&&", js.call(test, js.read(item), js.read(key)));
    return [
      { kind: "declare", keyword: "let", target: passed, value: js.literal(true) },
      js.run(js.invoke(items, "forEach", js.arrow([item, key], js.assign(js.read(passed), next)))),
      js.give(js.read(passed)),
    ];
  });
}

/** For a pattern that is only known at run time. Every value but an object or a function stands for itself. */
function matches(context: Context, scope: Scope, library: FromLibrary, isField: boolean): Expression {
  const object = scope.global("Object");
  const isPrimitive = (pattern: Expression): Expression =>
    js.allOf([js.not(IS_OBJECT.test(pattern, scope)), js.not(ofType("function").test(pattern, scope))]);
  const choice = (
    pattern: Expression,
    same: Expression,
    whole: Expression,
    value: Expression,
  ): Statement[] => [
    js.give(js.choose(isPrimitive(pattern), same, js.call(library("isMatching"), whole, value))),
  ];
  if (!isField)
    return helperFunction(context, "matches", ["value", "pattern"], (value, pattern) =>
      choice(pattern, js.invoke(object, "is", value, pattern), pattern, value),
    );
  return helperFunction(context, "matchesField", ["owner", "key", "pattern"], (owner, key, pattern) => {
    const same = js.allOf([
      js.binary(key, "in", owner),
      js.invoke(object, "is", js.member(owner, key), pattern),
    ]);
    return choice(
      pattern,
      same,
      js.invoke(object, "fromEntries", js.array([js.array([key, pattern])])),
      owner,
    );
  });
}

/** The part of an `Evaluation` that tests use. */
export type Surroundings = Code & Pick<Evaluation, "variable"> & Partial<Pick<Evaluation, "inlined">>;

export function scopeAt(context: Context, place: Node, at: Surroundings, library: FromLibrary): Scope {
  const scope: Scope = {
    variable: (hint) => at.variable(hint),
    code: (node) => at.code(node),
    global: (name) => context.global(name, place),
    lambda(hints, body) {
      const parameters = hints.map((hint) => context.fresh(hint));
      return js.arrow(parameters, body(...parameters.map(js.read)));
    },
    call: ({ node, inline }, argument) =>
      (inline && at.inlined?.(inline, argument)) ?? js.call(calleeOf(context, node, at), argument),
    helper: (name) =>
      name === "everyIn" ? everyIn(context) : matches(context, scope, library, name === "matchesField"),
  };
  return scope;
}
