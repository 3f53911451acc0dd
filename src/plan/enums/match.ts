import type * as t from "@babel/types";
import { macroError } from "../../errors";
import { layoutKey, mayMatch, type Variant } from "../../read/facts/layout";
import { unwrap, type Node } from "../../read/syntax/ast";
import { literal, unionOf, type Type } from "../../read/types/model";
import { ANY_USE } from "../../read/values/earlier-uses";
import { mayBeNarrowed } from "../../read/values/narrowing";
import { prepareCallback } from "../callback";
import { argumentsOf } from "../calls";
import type { Context } from "../context";
import * as js from "../js";
import type { Expression } from "../nodes";
import type { Arm, Branching, Dispatch, Evaluation, Site } from "../site";
import { dispatchOptions } from "./dispatch-options";
import { payloadType, prefersSwitch, readersType } from "./forward-call";
import { KeyedPayloads, type KeyedBranch } from "./keyed";
import { Payloads } from "./payload";
import { tagsNamed, unionOfSubject, type Union } from "./subject";
import { isPrimitive, mayHoldText } from "./tag";
import { readArm, USAGE, type WrittenArm } from "./written-arms";

const NULLISH = new Map<string | undefined, null | undefined>([
  ["null", null],
  ["undefined", undefined],
]);

/** The variant for a tag that only a pattern such as `string & {}` admits, where that leaves no doubt. */
function unlistedVariants({ others = [], tagKey }: Union, name: string): Variant[] {
  return tagsNamed(name).flatMap((tag) => {
    const admitting = others.filter(({ pattern }) => mayMatch(pattern, tag));
    const [first] = admitting;
    const isAmongObjects = tagKey !== undefined && admitting.some(({ type }) => type.kind === "keyword");
    if (!first || isAmongObjects || admitting.some(({ payload }) => payload !== first.payload)) return [];
    return [{ tag, payload: first.payload, types: admitting.map(({ type }) => type) }];
  });
}

class Match implements Site {
  readonly operands: readonly Node[];
  private readonly variantsByName = new Map<string | undefined, Variant[]>();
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
    const hasEveryName = union.others?.some(({ pattern }) => mayMatch(pattern, "\0"));
    for (const variant of union.variants) {
      const name = String(variant.tag);
      const isReserved = name === "_" || (NULLISH.has(name) && union.nullable === true && !optional);
      // Among all strings, the public types cannot see that a literal has taken such a name.
      if (isReserved && hasEveryName && typeof variant.tag === "string") continue;
      this.variantsByName.set(name, [...(this.variantsByName.get(name) ?? []), variant]);
    }
    this.rest = this.variantsByName.has("_") ? undefined : arms.find(({ name }) => name === "_");
    for (const arm of arms) {
      if (
        arm.name === undefined ||
        arm === this.rest ||
        this.variantsByName.has(arm.name) ||
        this.isNullish(arm)
      )
        continue;
      const unlisted = unlistedVariants(union, arm.name);
      if (unlisted.length > 0) this.variantsByName.set(arm.name, unlisted);
    }
  }

  readonly branching = (): Branching => ({
    callbacks: this.arms.flatMap(({ callback }) => (callback.form === "inline" ? [callback] : [])),
    prefersSwitch: prefersSwitch(this.union),
  });

  check(object: Node): void {
    const { context, union, subject } = this;
    const { reader } = context;
    const seen = new Set<string | undefined>();
    for (const arm of this.arms) {
      const { name, key } = arm;
      if (name !== undefined && seen.has(name)) throw macroError("repeated-arm", key, name);
      seen.add(name);
      this.checkKey(arm);
      context.parameterTypes.set(unwrap(arm.callback.node), () => this.parameterType(arm, missing));
    }
    const missing = union.variants.filter(({ tag }) => !seen.has(String(tag)));
    if (missing.length === 0 || this.rest || union.partial || seen.has(undefined)) return;
    const isUpperBound = union.type !== undefined && !union.checked;
    if (isUpperBound && mayBeNarrowed(reader, subject, reader.scopes.at(subject), ANY_USE)) return;
    throw macroError(
      "missing-arm",
      object,
      missing.map(({ tag }) => tag),
    );
  }

  expand(at: Evaluation): Dispatch {
    const { union, arms } = this;
    const runsCode = arms.some(
      ({ runsCode: inKey, callback }) =>
        inKey || (callback.form === "reference" && unwrap(callback.node).type !== "Identifier"),
    );
    const held = at.hold(this.subject, "subject", runsCode);
    const dispatch = union.keyed ? this.byKey(at, held, runsCode) : this.byTag(at, held, runsCode);
    return { ...dispatch, optional: this.optional ? held : undefined };
  }

  private byKey(at: Evaluation, held: Expression, runsCode: boolean): Dispatch {
    const { context, union } = this;
    const takesNull = this.arms.some((arm) => arm.name === "null" && this.isNullish(arm));
    const mayBeNull = union.nullable === true && !this.optional && !takesNull;
    const leading: Dispatch["cases"][number][] = [];
    const branches: KeyedBranch[] = [];
    let rest: Arm | undefined;
    for (const arm of this.arms) {
      if (arm.runsCode) at.hold(arm.key, "key", true);
      const armFor = prepareCallback(context, arm.callback, at, runsCode);
      if (arm === this.rest) rest = armFor(held);
      else if (this.isNullish(arm)) {
        leading.push({ tests: [js.equals(held, js.literal(NULLISH.get(arm.name)))], arm: armFor(held) });
      } else branches.push(...this.variantsOf(arm).map((variant) => ({ variant, armFor })));
    }
    return new KeyedPayloads(context, union, held, this.node, mayBeNull).choose(leading, branches, rest);
  }

  private byTag(at: Evaluation, held: Expression, runsCode: boolean): Dispatch {
    const { context, union, node, arms } = this;
    const named = arms.some((arm) => this.isNullish(arm));
    const tagless = named && this.rest !== undefined;
    const nullish = union.nullable === true && !this.optional && (named || this.rest !== undefined);
    const payloads = new Payloads(context, union, held, node, { primitives: true, nullish, tagless });
    const text = (value: Expression): Expression => js.call(context.global("String", node), value);
    // A key that is only known at run time may be a number where the tag is a string, or the reverse.
    const comparesText = arms.some(({ name, foreign }) => name === undefined || (foreign && union.partial));
    const testFor = (tag: Variant["tag"] | null): Expression => js.literal(comparesText ? String(tag) : tag);
    const unlessPrimitive = (payload: Expression): Expression => {
      const test = mayHoldText(union) && payload !== held ? isPrimitive(union, held) : undefined;
      return test ? js.choose(test, held, payload) : payload;
    };
    let otherwise: Arm = { kind: "unknown", tag: payloads.tag };
    const cases = arms.flatMap((arm): Dispatch["cases"] => {
      const isLive = arm.name === undefined || arm.foreign !== undefined;
      const key = arm.runsCode || (isLive && runsCode) ? at.hold(arm.key, "key", true) : js.hole(arm.key);
      const call = prepareCallback(context, arm.callback, at, runsCode);
      const liveTest = comparesText ? text(key) : key;
      if (arm === this.rest) {
        otherwise = call(held);
        return [];
      }
      if (arm.name === undefined)
        return [{ tests: [liveTest], arm: call(unlessPrimitive(payloads.select())) }];
      const branches = this.variantsOf(arm).map((variant) => {
        const isKey = arm.foreign && (arm.foreign.value === variant.tag || comparesText);
        return { test: isKey ? liveTest : testFor(variant.tag), variant };
      });
      const found = this.byLayout(branches, comparesText).map(({ tests, variant }) => {
        const payload = unlessPrimitive(payloads.of(variant));
        const mayBeAbsent = nullish && this.isNullish(arm) && payload !== held;
        return { tests, arm: call(mayBeAbsent ? js.choose(js.isPresent(held), payload, held) : payload) };
      });
      const isCovered = comparesText
        ? found.length > 0
        : branches.some(({ variant }) => arm.name === "undefined" && variant.tag === undefined);
      if (!this.isNullish(arm) || isCovered) return found;
      return [...found, { tests: [testFor(NULLISH.get(arm.name))], arm: call(held) }];
    });
    return {
      kind: "dispatch",
      tag: comparesText ? text(payloads.tag) : payloads.tag,
      cases,
      otherwise,
    };
  }

  /** The arm takes a subject that is `null` or `undefined`. Where the tags are not known, it takes that tag too. */
  private isNullish({ name }: WrittenArm): boolean {
    const { nullable, partial } = this.union;
    return (
      NULLISH.has(name) &&
      nullable === true &&
      !this.optional &&
      (partial === true || !this.variantsByName.has(name))
    );
  }

  private variantsOf({ name = "" }: WrittenArm): Variant[] {
    const { partial, payloadOption } = this.union;
    const known = this.variantsByName.get(name);
    if (known || !partial) return known ?? [];
    const payload = payloadOption === false ? undefined : payloadOption;
    return tagsNamed(name).map((tag) => ({ tag, payload, types: [] }));
  }

  /** Tags with one name, such as `1` and `"1"`, share a case where they hold their payloads alike. */
  private byLayout(
    branches: readonly { test: Expression; variant: Variant }[],
    comparesText: boolean,
  ): { tests: Expression[]; variant: Variant }[] {
    const groups = new Map<string, { tests: Expression[]; variant: Variant }>();
    for (const { test, variant } of comparesText ? branches.slice(0, 1) : branches) {
      const layout = layoutKey(variant);
      groups.set(layout, { tests: [...(groups.get(layout)?.tests ?? []), test], variant });
    }
    return [...groups.values()];
  }

  private checkKey(arm: WrittenArm): void {
    const { context, union } = this;
    const { name, key, unreadable } = arm;
    if (unreadable && (union.type || union.keyed)) {
      const fix = "Use a literal, an enum member or an `as const` value.";
      throw unreadable.toMacroError(key, `the key ${context.reader.entry.quote(key)}`, fix);
    }
    if (name === undefined || union.partial || arm === this.rest) return;
    if (this.variantsByName.has(name) || this.isNullish(arm)) return;
    throw macroError(
      "unknown-arm",
      key,
      name,
      union.variants.map(({ tag }) => tag),
    );
  }

  private parameterType(arm: WrittenArm, missing: readonly Variant[]): Type {
    const { context, union } = this;
    const variants = this.variantsByName.get(arm.name);
    if (variants) return payloadType(context, { ...union, variants });
    readersType(context, union);
    if (arm !== this.rest) return literal(NULLISH.get(arm.name));
    const named = (name: string | undefined): boolean =>
      this.arms.some((other) => other.name === name && this.isNullish(other));
    const absent = union.nullable && !this.optional ? [...NULLISH].filter(([name]) => !named(name)) : [];
    return unionOf([
      ...missing.flatMap(({ types }) => types),
      ...(union.others ?? []).map(({ type }) => type),
      ...absent.map(([, value]) => literal(value)),
    ]);
  }
}

export function match(context: Context, call: t.CallExpression): Site {
  const [subject, written, extra] = argumentsOf(call, 2, 3, USAGE);
  const object = unwrap(written as Node);
  if (object.type !== "ObjectExpression")
    throw macroError("bad-call", object, "The arms must be an object literal", USAGE);
  const options = dispatchOptions(context, extra);
  const optional = options.optional === true;
  const arms = object.properties.map((member) => readArm(context, member, call));
  const union = unionOfSubject(context, {
    place: subject,
    options,
    choice: "exact",
    // Only the types of a TypeScript file tell the user what each arm gets.
    allowsMixture: context.reader.entry.dialect.typescript,
    wantsNullish: !optional && arms.some(({ name }) => name === "_" || NULLISH.has(name)),
    dispatch: { call, written: extra },
  });
  const site = new Match(context, call, subject, union, arms, optional);
  site.check(object);
  return site;
}
