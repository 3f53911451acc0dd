import { isCall, isFunction, literalOf, unwrap, type Node } from "../../read/syntax/ast";
import * as js from "../js";
import type { Expression, Statement, Variable } from "../nodes";
import type { Dispatch, Evaluation, Site, Steps } from "../site";
import { codeIn, dispatchExpression, dispatchStatement } from "./dispatch";
import { deliver, Frame, RETURN, Sequence, unnamed, type Position, type Sink } from "./frame";
import { canChain, isChainable, wantsHoisting } from "./hoisting";
import type { Lowering } from "./lowering";
import { isConstant, isMovedByTool } from "./markers";
import { defeatsCache, forbidsBranches, shielded, shieldedResult, suspends } from "./react-compiler";

/** Whether the expression can be written again wherever the site's expansion needs its value. */
function readsInPlace({ context }: Lowering, site: Site, wrapped: Node, mayChange: boolean): boolean {
  const node = unwrap(wrapped);
  if (node.type === "ThisExpression" || literalOf(node)) return true;
  if (node.type !== "Identifier" || context.summary(site.node).names.has(node.name)) return false;
  const { scopes } = context.reader;
  // A global may be a getter.
  return mayChange || !scopes.bindingOf(node.name, node) ? isConstant(context, node) : true;
}

function evaluation(
  lowering: Lowering,
  site: Site,
  position: Position,
  steps: Steps,
  holdValue: Evaluation["holdValue"] = (value, name) => steps.temporary(value, name),
): Evaluation {
  return {
    ...codeIn(lowering, position.frame),
    temporary: (value, name) => steps.temporary(shielded(lowering.context, site.node, value), name),
    effect: (value) => steps.effect(value),
    detached: codeIn(lowering, undefined).code,
    variable: (name) => (position.frame as Frame).declare(name),
    inlined: (callback, argument) => {
      if (!position.frame || !canChain(lowering.context, site.node, [callback])) return undefined;
      const only: Dispatch = {
        kind: "dispatch",
        cases: [],
        otherwise: { kind: "inline", callback, argument },
      };
      return dispatchExpression(lowering, only, position.frame, site.node);
    },
    holdValue,
    hold: (node, name, mayChange = false): Expression => {
      if (readsInPlace(lowering, site, node, mayChange)) return js.hole(node);
      return holdValue(lowering.expression(node, position), name);
    },
    wouldHoist: (node) =>
      position.first &&
      lowering.context.sites.sitesIn(node).some((inner) => inner.branching) &&
      wantsHoisting(lowering.context, node),
    returning: (dispatch) => [dispatchStatement(lowering, dispatch, RETURN, site.node)],
  };
}

function finish(lowering: Lowering, site: Site, result: Expression | Dispatch, sink: Sink): Statement[] {
  if (result.kind === "dispatch") return [dispatchStatement(lowering, result, sink, site.node)];
  return deliver(result, sink).map((statement) => ({ ...statement, origin: site.node }));
}

/** Adds the steps of the expansion to `frame`, and gives its result. */
function expandInto(lowering: Lowering, site: Site, frame: Frame): Expression | Dispatch {
  const result = site.expand(evaluation(lowering, site, { frame, first: true }, frame));
  return shieldedResult(lowering.context, site.node, result);
}

/** A macro call as statements that send its result to `sink`. */
export function siteStatements(lowering: Lowering, site: Site, sink: Sink): Statement[] {
  const frame = new Frame(lowering.context);
  // Several `return` statements would keep the literal types that the call widens.
  if (sink.kind === "return" && lowering.context.typing?.infersFromArms(site)) {
    const result = hoisted(lowering, site, frame);
    return [...frame.statements, js.give(result)];
  }
  const last = finish(lowering, site, expandInto(lowering, site, frame), sink);
  return [...frame.statements, ...last];
}

function isInArrowParameter({ context }: Lowering, node: Node): boolean {
  let up = context.parentOf(node);
  while (up && !isFunction(up)) [node, up] = [up, context.parentOf(up)];
  return up?.type === "ArrowFunctionExpression" && up.body !== node;
}

function calledAtOnce(lowering: Lowering, site: Site, body: readonly Statement[]): Expression {
  const arrow = js.arrow([], body);
  if (arrow.body.kind !== "block") return arrow.body;
  // SWC's minifier would inline a plain call, and declare its variables in the body, where no parameter sees them.
  if (!isInArrowParameter(lowering, site.node)) return js.call(arrow);
  return js.invoke(arrow, "call", ...(lowering.context.typing ? [js.UNDEFINED] : []));
}

/** All the user's code becomes the arguments of one generated arrow, which coverage is told to skip. */
function selfContained(lowering: Lowering, site: Site): Expression {
  const { context } = lowering;
  const frame = new Frame(context);
  const parameters: Variable[] = [];
  const args: Expression[] = [];
  const at = evaluation(lowering, site, { first: false }, frame, (value, name) => {
    args.push(value);
    return js.read(parameters[parameters.push(context.fresh(name)) - 1] as Variable);
  });
  const result = site.expand(at);
  const isPlain = result.kind !== "dispatch" && /^(?:object|call|member|hole|literal)$/.test(result.kind);
  if (isPlain && args.length === 0 && frame.statements.length === 0) return result;
  const last = finish(lowering, site, result, RETURN);
  return js.call({ ...js.arrow(parameters, [...frame.statements, ...last]), uncovered: true }, ...args);
}

function inExpression(lowering: Lowering, site: Site, frame: Frame): Expression {
  const steps = new Sequence(frame);
  const result = site.expand(evaluation(lowering, site, { frame, first: false }, steps));
  if (result.kind !== "dispatch") return js.sequence([...steps.expressions, result]);
  const last = isChainable(lowering.context, site)
    ? dispatchExpression(lowering, result, frame, site.node)
    : calledAtOnce(lowering, site, [dispatchStatement(lowering, result, RETURN, site.node)]);
  return js.sequence([...steps.expressions, last]);
}

function hoisted(lowering: Lowering, site: Site, frame: Frame): Expression {
  const result = expandInto(lowering, site, frame);
  if (result.kind !== "dispatch") return result;
  const target = frame.declare("result");
  frame.statements.push(dispatchStatement(lowering, result, { kind: "assign", target }, site.node));
  return target;
}

/** A call's result is a value: as a callee it has no `this`, it cannot be deleted, and `typeof` evaluates it. */
function wouldBeReference({ context }: Lowering, node: Node, result: Expression): boolean {
  while (result.kind === "copy") result = result.value;
  if (result.kind !== "member" && result.kind !== "hole" && result.kind !== "variable") return false;
  let parent = context.parentOf(node);
  while (parent && unwrap(parent) !== parent) [node, parent] = [parent, context.parentOf(parent)];
  if (parent?.type === "UnaryExpression")
    return parent.operator === "delete" || (parent.operator === "typeof" && result.kind === "hole");
  if (result.kind === "variable" || !parent) return false;
  return parent.type === "TaggedTemplateExpression" || (isCall(parent) && parent.callee === node);
}

/** A macro call as an expression, in the cheapest form that its position allows. */
export function placeSite(lowering: Lowering, site: Site, { frame, first }: Position): Expression {
  const { context } = lowering;
  first &&= context.typing?.mayHoist(site) ?? true;
  const standsAlone =
    !first &&
    (forbidsBranches(context, site.node) || defeatsCache(context, site) || isMovedByTool(context, site.node));
  const needsArrow = standsAlone && !suspends(context, site.node);
  let result: Expression;
  if (context.selfContained) result = selfContained(lowering, site);
  else if (!frame || !context.sites.hasStatement(site) || needsArrow)
    result = calledAtOnce(lowering, site, siteStatements(lowering, site, RETURN));
  else result = first ? hoisted(lowering, site, frame) : inExpression(lowering, site, frame);
  return wouldBeReference(lowering, site.node, result) ? js.valueOnly(result) : unnamed(result);
}
