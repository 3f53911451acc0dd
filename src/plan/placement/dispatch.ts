import type * as t from "@babel/types";
import { boundIdentifiers, type Node } from "../../read/syntax/ast";
import { referencesToParameter, type InlineCallback } from "../callback";
import type { Context } from "../context";
import * as js from "../js";
import type { Case, Copy, Expression, Statement, Variable } from "../nodes";
import { refusal } from "../refusals";
import type { Arm, Code, Dispatch } from "../site";
import { armComments, withCommentsAround, withHints } from "./comments";
import { deliver, Frame, type Sink } from "./frame";
import type { Exit, Lowering } from "./lowering";

export function codeIn(lowering: Lowering, frame: Frame | undefined): Code {
  return { code: (node, edits) => lowering.expression(node, { frame, first: false }, edits) };
}

/** The `return` that ends a callback has nothing to leave. */
function tailStatements(lowering: Lowering, { argument }: t.ReturnStatement, sink: Sink): Statement[] {
  return argument ? lowering.value(argument, sink) : deliver(undefined, sink);
}

function blockBody(
  lowering: Lowering,
  callback: InlineCallback,
  body: t.BlockStatement,
  exit: Exit,
): Statement[] {
  const { sink } = exit;
  const last = body.body.at(-1);
  const changesReturn = sink.kind !== "return" || sink.assertion !== undefined;
  const tail = changesReturn && last?.type === "ReturnStatement" ? last : undefined;
  if (sink.kind !== "return") lowering.exits.set(callback.node, exit);
  const statements = body.body.flatMap((statement, index) => {
    if (/^(Empty|TS|DeclareT)/.test(statement.type)) return [];
    const lowered = statement === tail ? tailStatements(lowering, tail, sink) : lowering.statement(statement);
    return withCommentsAround(lowering.context, body, index, lowered);
  });
  lowering.exits.delete(callback.node);
  const fallsOut = last?.type !== "ReturnStatement" && last?.type !== "ThrowStatement";
  const nothing = sink.kind === "discard" ? undefined : lowering.context.typing?.nothing(callback);
  return fallsOut ? [...statements, ...deliver(nothing, sink)] : statements;
}

/** An arm as statements. Control falls out of their end unless the sink is `return`. */
function armStatements(lowering: Lowering, arm: Arm, exit: Exit, place: Node): Statement {
  const { context } = lowering;
  if (arm.kind === "unknown") {
    const call = refusal(context, "unknown-tag", arm.tag, place);
    return exit.sink.kind === "return" ? js.give(call) : js.run(call);
  }
  if (arm.kind === "value") {
    const frame = new Frame(context);
    const delivered = deliver(arm.value(codeIn(lowering, frame)), exit.sink).map((statement) => ({
      ...statement,
      origin: place,
    }));
    return frame.statements.length > 0
      ? js.block([...frame.statements, ...delivered])
      : (delivered[0] as Statement);
  }
  const { callback, argument, assertion } = arm;
  const { parameter, node } = callback;
  if (assertion) exit = { ...exit, sink: { ...exit.sink, assertion } };
  const keyword = callback.reassigns ? "let" : "const";
  const binding: Statement[] = parameter
    ? [{ kind: "declare", keyword, target: js.hole(parameter), value: argument, origin: parameter }]
    : [];
  binding.push(...(context.typing?.mentions(callback).map(js.run) ?? []));
  const body =
    node.body.type === "BlockStatement"
      ? blockBody(lowering, callback, node.body, exit)
      : lowering.value(node.body, exit.sink);
  const copy = { declares: context.summary(node).declares };
  return { kind: "block", body: [...binding, ...body], copy, comments: armComments(context, node) };
}

function withBreak(statement: Statement): Statement[] {
  return statement.kind === "block"
    ? [{ ...statement, body: [...statement.body, { kind: "break" }] }]
    : [statement, { kind: "break" }];
}

interface Branch {
  readonly tests: readonly Expression[];
  readonly statement: Statement;
}

function switchOn(tag: Expression, branches: readonly Branch[], otherwise: Statement, sink: Sink): Statement {
  const cases = branches.flatMap(({ tests, statement }): Case[] => {
    const body = sink.kind === "return" ? [statement] : withBreak(statement);
    return tests.map((test, index) => ({ test, body: index === tests.length - 1 ? body : [] }));
  });
  return { kind: "switch", tag, cases: [...cases, { body: [otherwise] }] };
}

function ifChain(branches: readonly Branch[], otherwise: Statement): Statement {
  return branches.reduceRight(
    (rest, { tests, statement }) => js.when(js.anyOf(tests), statement, rest),
    otherwise,
  );
}

/** A dispatch as a `switch`, or as `if` and `else` where it has no tag. */
export function dispatchStatement(
  lowering: Lowering,
  dispatch: Dispatch,
  sink: Sink,
  place: Node,
): Statement {
  let label: string | undefined;
  const exit: Exit = {
    sink,
    leave: () => ({ kind: "break", label: (label ??= lowering.context.fresh("done").name) }),
  };
  const branches = dispatch.cases.map(({ tests, arm }) => ({
    tests,
    statement: armStatements(lowering, arm, exit, place),
  }));
  const otherwise = armStatements(lowering, dispatch.otherwise, exit, place);
  let result = otherwise;
  if (branches.length > 0) {
    const { tag } = dispatch;
    const choice = tag ? switchOn(tag, branches, otherwise, sink) : ifChain(branches, otherwise);
    result = { ...choice, origin: place };
  }
  if (label !== undefined) result = { kind: "labeled", label, body: result };
  if (!dispatch.optional) return result;
  return js.when(js.isPresent(dispatch.optional), js.block([result]), deliver(undefined, sink)[0]);
}

function renamedCopy(context: Context, { node, parameter }: InlineCallback, frame: Frame): Copy {
  const group = {};
  const variables = new Map<string, Variable>();
  for (const { name } of boundIdentifiers(parameter ?? null)) {
    const variable = { ...context.fresh(name), replaces: { name, group } };
    variables.set(name, variable);
    frame.declare(variable);
  }
  const renames = referencesToParameter(context, node, parameter).map((identifier) => {
    const parent = context.parentOf(identifier);
    const holder =
      parent?.type === "AssignmentPattern" && parent.left === identifier ? context.parentOf(parent) : parent;
    const shorthand = holder?.type === "ObjectProperty" && holder.shorthand;
    return { identifier, shorthand, to: variables.get((identifier as t.Identifier).name) as Variable };
  });
  return { declares: context.summary(node).declares, renames };
}

/** A dispatch as conditionals. Every inlined callback must fit in an expression. */
export function dispatchExpression(
  lowering: Lowering,
  dispatch: Dispatch,
  frame: Frame,
  place: Node,
): Expression {
  const { context } = lowering;
  const at = codeIn(lowering, frame);
  const copies = new Map<InlineCallback, Copy>();
  const armValue = (arm: Arm): Expression => {
    if (arm.kind === "unknown") return refusal(context, "unknown-tag", arm.tag, place);
    if (arm.kind === "value") return arm.value(at);
    const { callback, argument } = arm;
    let copy = copies.get(callback);
    if (!copy) copies.set(callback, (copy = renamedCopy(context, callback, frame)));
    const binding = callback.parameter ? [js.assign(js.hole(callback.parameter), argument)] : [];
    binding.push(...(context.typing?.mentions(callback) ?? []));
    const body = withHints(at.code(callback.node.body), armComments(context, callback.node));
    return { kind: "copy", copy, value: js.sequence([...binding, js.asserted(body, arm.assertion)]) };
  };
  const { tag: read } = dispatch;
  const readsTagOnce =
    read !== undefined &&
    read.kind !== "hole" &&
    read.kind !== "variable" &&
    dispatch.cases.flatMap(({ tests }) => tests).length > 1;
  const tag = readsTagOnce ? frame.declare("tag") : read;
  const branches = dispatch.cases.map(({ tests, arm }) => ({
    test: js.anyOf(tag ? tests.map((test) => js.equals(tag, test)) : tests),
    value: armValue(arm),
  }));
  const chain = branches.reduceRight(
    (rest, { test, value }) => js.choose(test, value, rest),
    armValue(dispatch.otherwise),
  );
  const result = readsTagOnce && tag ? js.sequence([js.assign(tag, read), chain]) : chain;
  return dispatch.optional ? js.choose(js.isPresent(dispatch.optional), result, js.UNDEFINED) : result;
}
