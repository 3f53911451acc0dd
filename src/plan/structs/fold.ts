import type * as t from "@babel/types";
import { literalOf, namesVariable, unwrap, walk, type Node } from "../../read/syntax/ast";
import { usesOwnFunction } from "../callback";
import type { Context } from "../context";
import { callRule, type Rule } from "../definitions";
import * as js from "../js";
import type { Expression, Spread, Variable } from "../nodes";
import { isInert } from "../placement/order";
import type { Evaluation, Site, Steps } from "../site";
import { assemble, finished } from "./assemble";
import { buildOrder } from "./build-order";
import type { Step } from "./chain";
import { listFrom } from "./into-arguments";
import { isPlainData, type Computed, type Setting, type Struct, type StructField } from "./struct";

/** The body of `() => value`, if it means the same at `place` as where it is written. */
function movableBody(context: Context, { node }: Rule, place: Node): Node | undefined {
  const arrow = unwrap(node);
  if (
    arrow.type !== "ArrowFunctionExpression" ||
    arrow.async ||
    arrow.params.length > 0 ||
    arrow.body.type === "BlockStatement"
  )
    return undefined;
  const { scopes } = context.reader;
  const { declares, size } = context.summary(arrow.body);
  let movable =
    size <= 30 &&
    declares.length === 0 &&
    !usesOwnFunction(arrow.body) &&
    !context.sites.isRoot(arrow) &&
    context.sites.rootsIn(arrow).length === 0;
  walk(arrow.body, (inner, parent) => {
    // What a JSX element or a tagged template refers to does not show in its text.
    if (
      inner.type.startsWith("JSX") ||
      inner.type === "TaggedTemplateExpression" ||
      inner.type === "PrivateName" ||
      /Function|Class|Method/.test(inner.type)
    )
      movable = false;
    if (inner.type !== "Identifier" || (parent && !namesVariable(inner, parent))) return;
    if (inner.name === "eval" || scopes.bindingOf(inner.name, inner) !== scopes.bindingOf(inner.name, place))
      movable = false;
  });
  return movable ? arrow.body : undefined;
}

const isLiteral = (value: Expression): boolean =>
  value.kind === "literal" || (value.kind === "hole" && literalOf(value.node) !== undefined);

function isTrue(value: Expression): Expression {
  const written = value.kind === "hole" ? literalOf(value.node) : undefined;
  return written ? js.literal(written.value === true) : js.equals(value, js.literal(true));
}

/** A later call of a setter wins, unless it is `maybeX(undefined)`. */
function laidOver(earlier: Setting | undefined, later: Setting): Setting {
  if (!earlier || !later.isUnset) return later;
  return {
    value: js.choose(later.isUnset, earlier.value, later.value),
    isUnset: earlier.isUnset && js.allOf([earlier.isUnset, later.isUnset]),
  };
}

/** A complete chain, as the object literal that it would build. */
export class Fold implements Site {
  readonly operands: readonly Node[];

  constructor(
    private readonly context: Context,
    readonly node: t.CallExpression,
    private readonly struct: Struct,
    private readonly steps: readonly Step[],
    /** The function that validates a value and gives it back. */
    private readonly check?: Variable,
  ) {
    this.operands = steps.flatMap(({ args }) => args);
  }

  expand(at: Evaluation): Expression {
    const { context, struct, node } = this;
    const direct = this.canEvaluateInPlace(at);
    const steps: Steps = {
      temporary: (value, name) => (direct || isLiteral(value) ? value : at.temporary(value, name)),
      effect: (value) => at.effect(value),
    };
    const inlined = (rule: Rule): Expression | undefined => {
      const body = movableBody(context, rule, node);
      return body && js.hole(body);
    };
    const value = assemble(this.settings(at, steps, direct), {
      context,
      place: node,
      struct,
      steps,
      inlined,
    });
    return finished(context, struct, this.check ? js.call(js.read(this.check), value) : value, node);
  }

  /** True where writing each value at its key runs the setters' arguments, then the build's tasks, in their order. */
  private canEvaluateInPlace(at: Evaluation): boolean {
    const { context, struct, steps } = this;
    const single = steps.filter(({ field }) => !field.repeat).map(({ field }) => field);
    const needsTemporaries =
      struct.instance !== undefined ||
      new Set(single).size < single.length ||
      steps.some(
        ({ maybe, all, field }, index) => maybe || all || (field.into && steps[index + 1]?.opening),
      ) ||
      this.operands.some((operand) => at.wouldHoist(operand));
    if (needsTemporaries) return false;
    const isSet = (field: StructField): boolean => this.isSet(field);
    const computed: StructField[] = [];
    for (const task of buildOrder(struct, { mayBeSet: isSet, mayBeUnset: (field) => !isSet(field) })) {
      // These involve several fields, so they belong to no one key.
      if (task.kind === "defaults" || (task.kind === "default" && task.rule.reads?.size !== 0)) return false;
      if (task.kind === "collect" || !this.isConstant(task.rule)) computed.push(task.field);
    }
    const active = steps.filter(
      ({ field, args }) => field.into !== undefined || !args.every((argument) => isInert(context, argument)),
    );
    const onlyReads = active.every(
      ({ field, args }) => !field.into && args.every((argument) => unwrap(argument).type === "Identifier"),
    );
    if (onlyReads && computed.length === 0) return true;
    const asCalled = [...active.map(({ field }) => field), ...computed];
    const asWritten = struct.fields.flatMap((field) => asCalled.filter((other) => other === field));
    return asCalled.every((field, index) => field === asWritten[index]);
  }

  /** A flag is set without a call, and so is a list that has no default. */
  private startsSet({ flag, repeat, fallback }: StructField): boolean {
    return !this.struct.instance && (flag === true || (repeat !== undefined && !fallback));
  }

  private isSet(field: StructField): boolean {
    return this.startsSet(field) || this.steps.some((step) => step.field === field);
  }

  private isConstant(rule: Computed): boolean {
    if (rule.zero) return isPlainData(rule.zero);
    const body = movableBody(this.context, rule, this.node);
    if (!body) return false;
    return isInert(this.context, body) || (body.type === "ArrayExpression" && body.elements.length === 0);
  }

  private settings(at: Evaluation, steps: Steps, direct: boolean): Map<StructField, Setting> {
    const settings = new Map<StructField, Setting>();
    const items = new Map<StructField, (Expression | Spread)[]>();
    const evaluate = ({ field, args }: Step): Expression[] =>
      args.map((argument) => (direct ? at.code(argument) : at.hold(argument, field.name, true)));
    const opening = this.steps.filter((step) => step.opening).map(evaluate);
    for (const [index, step] of this.steps.entries()) {
      const { field, all } = step;
      const setting = this.settingFrom(step, opening[index] ?? evaluate(step), steps);
      if (field.repeat)
        items.set(field, [...(items.get(field) ?? []), all ? js.spread(setting.value) : setting.value]);
      else settings.set(field, laidOver(settings.get(field), setting));
    }
    for (const field of this.struct.fields.filter((field) => this.isSet(field))) {
      if (field.flag && !settings.has(field)) settings.set(field, { value: js.literal(false) });
      if (!field.repeat) continue;
      const added = items.get(field) ?? [];
      const value = steps.temporary(js.array(added), field.name);
      const mayBeUnset = !this.startsSet(field) && added.every(({ kind }) => kind === "spread");
      // `collect` may change the list, so it is measured now.
      const isEmpty = js.equals(js.member(value, "length"), js.literal(0));
      settings.set(field, { value, isUnset: mayBeUnset ? steps.temporary(isEmpty, "isEmpty") : undefined });
    }
    return settings;
  }

  /** What one call gives: a value, an item, or an array of items. */
  private settingFrom({ field, maybe, all }: Step, given: readonly Expression[], steps: Steps): Setting {
    const [first = js.UNDEFINED] = given;
    if (field.flag) return { value: given.length === 0 ? js.literal(true) : isTrue(first) };
    if (all)
      return {
        value: steps.temporary(listFrom(this.context, first, field.all?.convert, this.node), field.name),
      };
    const isUnset = maybe && !isLiteral(first) ? js.isUndefined(first) : undefined;
    if (!field.into) return { value: first, isUnset };
    const converted = callRule(field.into, ...given);
    const value = isUnset ? js.choose(isUnset, js.UNDEFINED, converted) : converted;
    return { value: steps.temporary(value, field.name), isUnset };
  }
}
