import type * as t from "@babel/types";
import { listOf, macroError } from "../../errors";
import { literalUnion, type Variant } from "../../read/facts/union";
import { dottedPath, literalOf, staticName, unwrap, type Node } from "../../read/syntax/ast";
import { unionOf } from "../../read/types/model";
import { Unreadable } from "../../read/unreadable";
import { mayBeNarrowed } from "../../read/values/narrowing";
import { prepareCallback, readCallback, type Callback } from "../callback";
import { argumentsOf } from "../calls";
import type { Context } from "../context";
import * as js from "../js";
import type { Expression } from "../nodes";
import type { Arm, Branching, Dispatch, Evaluation, Site } from "../site";
import { payloadType, prefersSwitch } from "./forward-call";
import { Payloads } from "./payload";
import { constantTag, dispatchOptions, unionOfSubject, type Union } from "./subject";

const USAGE = "match(x, { A: a => ..., _: rest => ... })";

interface WrittenArm {
  /** The key as a property name. Undefined where it is computed and only known at run time. */
  readonly name: string | undefined;
  readonly key: Node;
  /** The key's value, where it comes from another file: then the case names the key, which cannot go stale. */
  readonly foreign?: { readonly value: unknown };
  /** Evaluating the key may do something. */
  readonly runsCode: boolean;
  readonly callback: Callback;
}

function readArm(
  context: Context,
  member: t.ObjectExpression["properties"][number],
  hasTags: boolean,
): WrittenArm {
  if (member.type === "SpreadElement")
    throw macroError("bad-call", member, "The arms cannot be spread from another object", USAGE);
  const { key } = member;
  const callback = readCallback(context, member.type === "ObjectMethod" ? member : member.value);
  const name = staticName(key, member.computed);
  if (name !== undefined) return { name, key, runsCode: false, callback };
  const runsCode = !dottedPath(unwrap(key)) && !literalOf(key);
  const tag = constantTag(context, key);
  if (!(tag instanceof Unreadable))
    return { name: String(tag.value), key, foreign: tag.foreign ? tag : undefined, runsCode, callback };
  if (hasTags)
    throw tag.toMacroError(
      key,
      `the key ${context.reader.entry.quote(key)}`,
      "Use a literal, an enum member or an `as const` value.",
    );
  return { name: undefined, key, runsCode, callback };
}

/** In `"a" | "b" | Variants` the user has narrowed to one side or the other, and the arms show which. */
function sideOf(union: Union, arms: readonly WrittenArm[], subject: Node): Union {
  const literals = union.type && union.tagKey !== undefined ? literalUnion(union.type) : undefined;
  if (!literals?.variants.length) return union;
  const fits = ({ variants }: Pick<Union, "variants">): boolean =>
    arms.every(({ name }) => name === "_" || variants.some(({ tag }) => String(tag) === name));
  if (!fits(literals)) return union;
  if (!fits(union)) return { ...literals, open: union.open, type: union.type };
  throw macroError(
    "bad-call",
    subject,
    "The type mixes literals and objects, and the arms fit both",
    "match(x as Narrower, ...)",
  );
}

function groupByName(variants: readonly Variant[]): Map<string | undefined, Variant[]> {
  const groups = new Map<string | undefined, Variant[]>();
  for (const variant of variants)
    groups.set(String(variant.tag), [...(groups.get(String(variant.tag)) ?? []), variant]);
  return groups;
}

class Match implements Site {
  readonly operands: readonly Node[];
  private readonly variantsByName: Map<string | undefined, Variant[]>;
  private readonly rest: WrittenArm | undefined;

  constructor(
    private readonly context: Context,
    readonly node: Node,
    private readonly subject: Node,
    private readonly union: Union,
    private readonly arms: readonly WrittenArm[],
    private readonly optional: boolean,
  ) {
    this.operands = [subject];
    this.variantsByName = groupByName(union.variants);
    this.rest = this.variantsByName.has("_") ? undefined : arms.find(({ name }) => name === "_");
  }

  readonly branching = (): Branching => ({
    callbacks: this.arms.flatMap(({ callback }) => (callback.form === "inline" ? [callback] : [])),
    prefersSwitch: prefersSwitch(this.union),
  });

  check(object: Node): void {
    const { context, union } = this;
    const seen = new Set<string | undefined>();
    for (const arm of this.arms) {
      const { name, key } = arm;
      if (name !== undefined && seen.has(name)) throw macroError("repeated-arm", key, name);
      seen.add(name);
      const variants = this.variantsByName.get(name);
      if (!variants && arm !== this.rest && union.variants.length > 0)
        throw macroError(
          "unknown-arm",
          key,
          name ?? "",
          union.variants.map(({ tag }) => tag),
        );
      if (
        variants &&
        variants.length > 1 &&
        variants.some(({ payload }) => payload !== variants[0]?.payload)
      ) {
        throw macroError(
          "ambiguous-payload",
          key,
          `the arm ${listOf([name])} stands for two variants that hold it differently`,
          "value",
        );
      }
      context.parameterTypes.set(unwrap(arm.callback.node), () =>
        variants || !union.type
          ? payloadType(context, { ...union, variants: variants ?? [] })
          : unionOf(missing.flatMap(({ types }) => types)),
      );
    }
    const missing = union.variants.filter(({ tag }) => !seen.has(String(tag)));
    if (missing.length === 0 || this.rest || (union.type && mayBeNarrowed(context.reader, this.subject)))
      return;
    throw macroError(
      "missing-arm",
      object,
      missing.map(({ tag }) => tag),
    );
  }

  expand(at: Evaluation): Dispatch {
    const { context, union, node } = this;
    const runsCode = this.arms.some(
      ({ runsCode: inKey, callback }) =>
        inKey || (callback.form === "reference" && unwrap(callback.node).type !== "Identifier"),
    );
    const held = at.hold(this.subject, "subject", runsCode);
    const payloads = new Payloads(context, union, held, node);
    const hasTags = union.variants.length > 0;
    const text = (value: Expression): Expression => js.call(context.global("String", node), value);
    // With no type to say so, a key such as `1` may stand for a number or for a string.
    const comparesText =
      !hasTags &&
      this.arms.some(({ name }) => name === undefined || /^(-?\d|true$|false$|undefined$)/.test(name));
    let otherwise: Arm = { kind: "unknown", tag: payloads.tag };
    const cases = this.arms.flatMap((arm) => {
      const isLive = arm.name === undefined || arm.foreign !== undefined;
      const key = arm.runsCode || (isLive && runsCode) ? at.hold(arm.key, "key", true) : js.hole(arm.key);
      const call = prepareCallback(context, arm.callback, at, runsCode);
      if (arm === this.rest) otherwise = call(held);
      if (arm === this.rest) return [];
      const variants = this.variantsByName.get(arm.name);
      if (!variants)
        return [
          {
            tests: [isLive ? (comparesText ? text(key) : key) : js.literal(arm.name)],
            arm: call(payloads.select()),
          },
        ];
      const tests = variants.map(({ tag }) =>
        arm.foreign && arm.foreign.value === tag ? key : js.literal(tag),
      );
      return [{ tests, arm: call(payloads.of(variants[0] as Variant)) }];
    });
    return {
      kind: "dispatch",
      tag: comparesText ? text(payloads.tag) : payloads.tag,
      cases,
      otherwise,
      optional: this.optional ? held : undefined,
    };
  }
}

export function match(context: Context, call: t.CallExpression): Site {
  const [subject, written, extra] = argumentsOf(call, 2, 3, USAGE);
  const object = unwrap(written as Node);
  if (object.type !== "ObjectExpression")
    throw macroError("bad-call", object, "The arms must be an object literal", USAGE);
  const options = dispatchOptions(context, extra);
  const declared = unionOfSubject(context, subject, options, "exact");
  const arms = object.properties.map((member) => readArm(context, member, declared.variants.length > 0));
  const site = new Match(
    context,
    call,
    subject,
    sideOf(declared, arms, subject),
    arms,
    options.optional === true,
  );
  site.check(object);
  return site;
}
