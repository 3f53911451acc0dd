import type * as t from "@babel/types";
import { macroError } from "../../errors";
import { payloadTypes } from "../../read/facts/payloads";
import { unwrap, type Node } from "../../read/syntax/ast";
import { UNDEFINED, unionOf, type Type } from "../../read/types/model";
import { Unreadable } from "../../read/unreadable";
import { prepareCallback, readCallback, type Callback } from "../callback";
import { argumentsOf, methodCallOn } from "../calls";
import type { Context } from "../context";
import * as js from "../js";
import type { Expression } from "../nodes";
import type { Arm, Branching, Dispatch, Evaluation, Site } from "../site";
import { dispatchOptions, type DispatchOptions } from "./dispatch-options";
import { accessTo } from "./payload";
import { unionOfSubject, type Union } from "./subject";

/** Past these, the callback is written once. The engine gains little from more copies than this. */
const BUDGET = { variants: 160, nodes: 3000, nodesPerArm: 6 };

export const prefersSwitch = ({ variants }: Union): boolean =>
  variants.length > 4 && variants.every(({ tag }) => typeof tag === "number");

/** The size of `node` once the macros in it are expanded, in nodes. */
function expandedSize(context: Context, node: Node): number {
  let size = context.summary(node).size;
  const pending = context.sites.rootsIn(node);
  for (const root of pending) {
    const copies = context.sites.at(root)?.copies?.();
    if (copies && copies.count > 1)
      size += (copies.count - 1) * (expandedSize(context, copies.copied) + BUDGET.nodesPerArm);
    pending.push(...context.sites.rootsIn(root));
  }
  return size;
}

/** How many times `copied` is written: once for each variant, or once in all. */
function copiesOf(
  context: Context,
  call: Node,
  copied: Node,
  { variants, partial }: Union,
  options: DispatchOptions,
): NonNullable<Site["copies"]> {
  let count: number | undefined;
  const isWanted = (): boolean => options.inline ?? context.typing?.mayCopy(copied) ?? true;
  const fits = (): boolean =>
    variants.length <= BUDGET.variants &&
    variants.length * (expandedSize(context, copied) + BUDGET.nodesPerArm) <= BUDGET.nodes;
  return () => ({
    copied,
    count: (count ??=
      isWanted() && !context.keepsWhole(call) && variants.length > 0 && !partial && fits()
        ? variants.length
        : 1),
  });
}

/** Lets the reader build on a union's type, with its doubts, for a macro inside a callback. */
export function readersType({ reader }: Context, { type, checked, doubt, open }: Union): void {
  if (!type) throw new Unreadable("the options of the macro around it stand in for a type");
  if (checked) throw new Unreadable("it comes from a macro whose subject only a checker can read");
  reader.note({ doubt, otherFile: open ? reader.entry : undefined });
}

/** The type of what a callback gets. */
export function payloadType(context: Context, union: Union): Type {
  readersType(context, union);
  return unionOf(union.variants.flatMap((variant) => payloadTypes(context.reader, variant)));
}

interface Forwarding {
  readonly subject: Node;
  readonly options: DispatchOptions;
  readonly union: Union;
}

function forwarding(context: Context, call: t.CallExpression, written: Node | undefined): Forwarding {
  const subject = call.arguments[0] as Node;
  const options = dispatchOptions(context, written);
  if (written && options.tag === false) {
    const fix = "Name the tag's field, or use `match`.";
    throw macroError("bad-option", written, "With `tag: false` there is no payload to forward to", fix);
  }
  const union = unionOfSubject(context, {
    place: subject,
    options,
    choice: "any",
    dispatch: { call, written },
  });
  return { subject, options, union };
}

function forward(
  context: Context,
  { union, options }: Forwarding,
  held: Expression,
  place: Node,
  copies: number,
  armFor: (payload: Expression) => Arm,
): Dispatch {
  const payloads = accessTo(context, union, held, place);
  const dispatch: Dispatch =
    copies > 1
      ? payloads.dispatch(armFor)
      : { kind: "dispatch", cases: [], otherwise: armFor(payloads.select()) };
  return { ...dispatch, optional: options.optional ? held : undefined };
}

function callbackSite(context: Context, call: t.CallExpression, from: Forwarding, callback: Callback): Site {
  const copies = copiesOf(context, call, callback.node, from.union, from.options);
  const runsCode = callback.form === "reference" && unwrap(callback.node).type !== "Identifier";
  return {
    node: call,
    operands: [from.subject],
    copies,
    branching: (): Branching => ({
      callbacks: callback.form === "inline" ? [callback] : [],
      prefersSwitch: copies().count > 1 && prefersSwitch(from.union),
    }),
    expand: (at: Evaluation): Dispatch => {
      const held = at.hold(from.subject, "subject", runsCode);
      return forward(
        context,
        from,
        held,
        call,
        copies().count,
        prepareCallback(context, callback, at, false),
      );
    },
  };
}

function payloadSite(
  context: Context,
  call: t.CallExpression,
  { subject, options, union }: Forwarding,
): Site {
  const expand = (at: Evaluation): Expression => {
    const held = at.hold(subject, "subject");
    const payload = accessTo(context, union, held, call).select();
    return options.optional ? js.choose(js.isPresent(held), payload, js.UNDEFINED) : payload;
  };
  return { node: call, operands: [subject], expand };
}

/** `forwardCall(x).send(a)`: each arm is the user's whole call, with a payload for its receiver. */
function methodSite(
  context: Context,
  call: t.CallExpression,
  outer: t.CallExpression,
  from: Forwarding,
): Site {
  const copies = copiesOf(context, call, outer, from.union, from.options);
  const copy = { declares: context.summary(outer).declares };
  const armFor = (payload: Expression): Arm => ({
    kind: "value",
    value: (at) => ({ kind: "copy", copy, value: at.code(outer, [js.replace(call, payload)]) }),
  });
  return {
    node: outer,
    operands: [from.subject],
    copies,
    branching: (): Branching => ({
      callbacks: [],
      prefersSwitch: copies().count > 1 && prefersSwitch(from.union),
    }),
    expand: (at: Evaluation): Dispatch =>
      forward(context, from, at.hold(from.subject, "subject"), outer, copies().count, armFor),
  };
}

const isOptions = (node: Node | undefined): boolean =>
  node !== undefined && unwrap(node).type === "ObjectExpression";

export function forwardCall(context: Context, call: t.CallExpression): Site {
  const [, second, third] = argumentsOf(call, 1, 3, "forwardCall(x, s => s.method())");
  if (second && (third || !isOptions(second))) {
    const from = forwarding(context, call, third);
    context.parameterTypes.set(unwrap(second), () => payloadType(context, from.union));
    return callbackSite(context, call, from, readCallback(context, second, call));
  }
  const from = forwarding(context, call, second);
  const outer = methodCallOn(context, call)?.call;
  // A self-contained expansion puts its arms in an arrow, where the arguments could not suspend.
  const { types } = context.summary(outer ?? call);
  const suspends = types.has("AwaitExpression") || types.has("YieldExpression");
  if (outer && (!context.keepsWhole(call) || (from.options.optional && !suspends)))
    return methodSite(context, call, outer, from);
  return payloadSite(context, call, from);
}

export function asDyn(context: Context, call: t.CallExpression): Site {
  const [, options] = argumentsOf(call, 1, 2, "asDyn(x)");
  const from = forwarding(context, call, options);
  const absent = from.options.optional ? [UNDEFINED] : [];
  context.resultTypes.set(call, () => unionOf([payloadType(context, from.union), ...absent]));
  return payloadSite(context, call, from);
}
