import type * as t from "@babel/types";
import { unwrap, type Node } from "../../read/syntax/ast";
import { fitsInExpression } from "../callback";
import type { Context } from "../context";
import * as js from "../js";
import type { BinaryOperator, Edit, Expression } from "../nodes";
import type { InlineCallback, Site } from "../site";
import { isAnnotatedPure, withAnnotation } from "./comments";
import type { Frame } from "./frame";
import type { Lowering } from "./lowering";
import { evaluationOrder, isInert, memberOperands, needsTemporary, type Operand } from "./order";
import { forbidsBranches, needsDeclaration } from "./react-compiler";

/** What hoisting does to the code before the call: nothing, temporaries, or a method call through `Reflect.apply`. */
enum Cost {
  Free,
  Temporaries,
  Callee,
}

/** Deeper than this, a call is expanded where it stands. */
const MAX_DEPTH = 24;

/** Whether the callbacks can be branches of a conditional at `place`. */
export function canChain(context: Context, place: Node, callbacks: readonly InlineCallback[]): boolean {
  if (forbidsBranches(context, place)) return false;
  return callbacks.every(
    (callback) => fitsInExpression(context, callback) && !needsDeclaration(context, callback),
  );
}

export const isChainable = (context: Context, site: Site): boolean =>
  !site.branching || canChain(context, site.node, site.branching().callbacks);

const isCompound = (node: Node): node is t.AssignmentExpression =>
  node.type === "AssignmentExpression" && node.operator !== "=";

/** The index of the last operand that holds a macro worth hoisting, or -1. */
function lastToHoist(
  context: Context,
  node: Node,
  operands: readonly Operand[],
  cost: Cost,
  depth: number,
): number {
  let last = -1;
  if (isCompound(node)) cost = Math.max(cost, Cost.Temporaries);
  for (const [index, operand] of operands.entries()) {
    if (wantsHoisting(context, operand.node, cost, depth + 1)) last = index;
    if (index === operands.length - 1 || !needsTemporary(context, operand)) continue;
    if (operand.fixed) break;
    cost = Math.max(cost, operand.use === "callee" ? Cost.Callee : Cost.Temporaries);
  }
  return last;
}

export function wantsHoisting(
  context: Context,
  node: Node,
  cost: Cost = Cost.Free,
  depth: number = 0,
): boolean {
  const site = context.sites.at(node);
  if (site && context.typing) return cost === Cost.Free && context.typing.mayHoist(site);
  if (site?.branching)
    return cost < Cost.Callee || site.branching().prefersSwitch || !isChainable(context, site);
  if (depth > MAX_DEPTH) return false;
  if (site)
    return (
      cost === Cost.Free ||
      site.operands.some((operand) =>
        wantsHoisting(context, operand, Math.max(cost, Cost.Temporaries), depth + 1),
      )
    );
  return (
    context.sites.rootsIn(node).length > 0 &&
    lastToHoist(context, node, evaluationOrder(context, node), cost, depth) >= 0
  );
}

export function nameFor(wrapped: Node): string {
  const node = unwrap(wrapped);
  if (node.type === "Identifier") return node.name;
  return node.type === "MemberExpression" && !node.computed ? nameFor(node.property) : "value";
}

/** Moves macros out of an expression into the statements before it, and with them all that is evaluated earlier. */
export class Hoister {
  constructor(
    private readonly lowering: Lowering,
    private readonly frame: Frame,
  ) {}

  /** The edits for `node`, which may replace `node` itself. */
  edits(node: Node): Edit[] {
    const { context } = this.lowering;
    const site = context.sites.at(node);
    if (site) return [js.replace(node, this.lowering.place(site, { frame: this.frame, first: true }))];
    if (!context.sites.holdsRoot(node)) return [];
    const operands = evaluationOrder(context, node);
    const last = lastToHoist(context, node, operands, Cost.Free, 0);
    if (last < 0) return this.lowering.editsIn(node, this.frame);
    if (isCompound(node) && operands[last]?.node === node.right)
      return [js.replace(node, this.compoundAssignment(node))];
    const callee = node.type === "CallExpression" ? unwrap(node.callee) : undefined;
    if (last > 0 && callee?.type === "MemberExpression")
      return [js.replace(node, this.methodCall(node as t.CallExpression, callee, last - 1))];
    const edits = this.upTo(operands, last);
    return [
      ...edits,
      ...this.lowering.editsIn(
        node,
        this.frame,
        operands.slice(0, last + 1).map((operand) => operand.node),
      ),
    ];
  }

  private upTo(operands: readonly Operand[], last: number): Edit[] {
    const earlier = operands.slice(0, last).flatMap((operand) => this.spill(operand));
    return [...earlier, ...this.edits((operands[last] as Operand).node)];
  }

  private hoisted(node: Node): Expression {
    return this.lowering.expression(node, { frame: this.frame, first: true });
  }

  private spill(operand: Operand): Edit[] {
    const { node, use } = operand;
    if (!needsTemporary(this.lowering.context, operand)) return this.lowering.editsIn(node, this.frame);
    return [js.replace(node, this.spilled(node, use))];
  }

  private spilled(node: Node, use: Operand["use"]): Expression {
    let value = withAnnotation(this.lowering.context, this.hoisted(node));
    if (use === "spreadArray") value = js.array([js.spread(value)]);
    else if (use === "spreadObject") value = js.object([js.spread(value)]);
    else if (use === "text") value = js.invoke(js.literal(""), "concat", value);
    if (use !== "discard") return this.frame.temporary(value, nameFor(node));
    this.frame.effect(value);
    return js.literal(0);
  }

  /** A member whose object and key are evaluated now, and that can be written out twice. */
  private pinned(member: t.MemberExpression): { access: Expression; receiver: Expression } {
    const [receiver, key] = memberOperands(member).map(({ node }) =>
      isInert(this.lowering.context, node) && !/Function/.test(unwrap(node).type)
        ? js.hole(node)
        : this.spilled(node, undefined),
    ) as [Expression, Expression | undefined];
    const edits = [js.replace(member.object, receiver), ...(key ? [js.replace(member.property, key)] : [])];
    return { access: js.hole(member, edits), receiver };
  }

  /** `sum += call` reads `sum` before the call runs. */
  private compoundAssignment({ left, operator, right }: t.AssignmentExpression): Expression {
    const target = left.type === "MemberExpression" ? this.pinned(left).access : js.hole(left);
    const before = this.frame.temporary(target, nameFor(left));
    return js.assign(target, js.binary(before, operator.slice(0, -1) as BinaryOperator, this.hoisted(right)));
  }

  /** `out.push(call)` looks `push` up before the call runs. */
  private methodCall(node: t.CallExpression, callee: t.MemberExpression, last: number): Expression {
    const { context } = this.lowering;
    const { access, receiver } = this.pinned(callee);
    const method = this.frame.temporary(access, nameFor(callee));
    const args = evaluationOrder(context, node)
      .slice(1)
      .map((operand, index) => {
        const isSpilled = index < last && needsTemporary(context, operand);
        const value = isSpilled
          ? this.spilled(operand.node, operand.use)
          : this.lowering.expression(operand.node, { frame: this.frame, first: index === last });
        return operand.use === "spreadArray" ? js.spread(value) : value;
      });
    // Not `method.call`, which a Proxy would see, and which a function can lack or have of its own.
    const apply = js.member(context.global("Reflect", node), "apply");
    return (isAnnotatedPure(context, node) ? js.pureCall : js.call)(apply, method, receiver, js.array(args));
  }
}
