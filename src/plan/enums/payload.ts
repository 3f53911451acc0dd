import { listOf } from "../../errors";
import { isBare, layoutKey, type Condition, type Key, type Tag, type Variant } from "../../read/facts/layout";
import type { Node } from "../../read/syntax/ast";
import type { Context } from "../context";
import * as js from "../js";
import type { Expression } from "../nodes";
import { refusal } from "../refusals";
import type { Arm, Dispatch } from "../site";
import { KeyedPayloads } from "./keyed";
import type { Union } from "./subject";
import { isOneOf, isPrimitive, tagOf, type Outsiders } from "./tag";
import type { ArmFor, VariantAccess } from "./variant-access";

/** A way to reach the payload that needs no knowledge of the variant, and so also serves one added later. */
interface GenericAccess {
  /** Undefined where the variant is its own payload. */
  readonly key?: Expression | Key;
  fits(variant: Variant): boolean;
}

/** Builds the expressions that read the tag and the payloads of one value of a union. */
export class Payloads implements VariantAccess {
  readonly tag: Expression;
  private readonly generic: GenericAccess | undefined;
  /** The key to test for at run time, where the tag's number no longer says which variant it is. */
  private readonly shiftingKey: Key | undefined;

  constructor(
    private readonly context: Context,
    private readonly union: Union,
    private readonly subject: Expression,
    private readonly place: Node,
    outsiders: Outsiders = { primitives: union.variants.some(isBare), nullish: false },
  ) {
    this.tag = tagOf(context, union, subject, outsiders, place);
    const keys = new Set(union.variants.map(({ payload }) => payload));
    // A variant that holds its data directly may have a field of any name.
    const isUniform = union.variants.every(({ payload, tagOnly }) => payload !== undefined || tagOnly);
    this.shiftingKey =
      union.renumberable && isUniform && keys.size === 2 && keys.has(undefined)
        ? [...keys].find((key) => key !== undefined)
        : undefined;
    this.generic = this.genericAccess();
  }

  is({ tag }: Variant): Expression {
    return js.equals(this.tag, js.literal(tag));
  }

  of(variant: Variant): Expression {
    const { exceptions = [] } = variant;
    return exceptions.reduceRight((others, { when, payload, refused }) => {
      const value = refused
        ? refusal(this.context, "unsure-payload", js.literal(listOf([payload])), this.place)
        : this.at(payload);
      return js.choose(this.test(when), value, others);
    }, this.usual(variant));
  }

  /** Unless `allCases`, the last one that a generic access fits is the default. */
  dispatch(armFor: ArmFor, allCases: boolean = false): Dispatch {
    const { variants } = this.union;
    const { generic } = this;
    const last = allCases ? undefined : variants.findLast((variant) => this.fits(variant));
    const cases = variants
      .filter((variant) => variant !== last)
      .map((variant) => ({ tests: [js.literal(variant.tag)], arm: armFor(this.of(variant), variant) }));
    const hasDefault = generic && (last !== undefined || variants.length === 0 || this.union.partial);
    const otherwise: Arm = hasDefault
      ? armFor(this.guarded(generic, last ? [last.tag] : []), last)
      : { kind: "unknown", tag: this.tag };
    return { kind: "dispatch", tag: this.tag, cases, otherwise };
  }

  select(): Expression {
    const { generic } = this;
    const groups = new Map<string, Variant[]>();
    const fitting: Tag[] = [];
    for (const variant of this.union.variants) {
      const key = layoutKey(variant);
      if (this.fits(variant)) fitting.push(variant.tag);
      else groups.set(key, [...(groups.get(key) ?? []), variant]);
    }
    const rest = generic ? this.guarded(generic, fitting) : this.unknownTag(this.tag);
    return [...groups.values()].reduceRight(
      (others, group) =>
        js.choose(
          isOneOf(
            this.tag,
            group.map(({ tag }) => tag),
          ),
          this.of(group[0] as Variant),
          others,
        ),
      rest,
    );
  }

  private has(key: Expression | Key): Expression {
    return js.binary(typeof key === "object" ? key : js.literal(key), "in", this.subject);
  }

  private at(key: Key | undefined): Expression {
    return key === undefined ? this.subject : js.member(this.subject, key);
  }

  private usual(variant: Variant): Expression {
    if (variant.types.length > 0 && variant.types.every(({ kind }) => kind === "literal"))
      return this.subject;
    const key = this.shiftingKey ?? variant.payload;
    const mayLackIt = key !== undefined && (variant.uncertain === true || this.shiftingKey !== undefined);
    return mayLackIt ? js.choose(this.has(key), this.at(key), this.subject) : this.at(key);
  }

  private test(condition: Condition): Expression {
    if (condition.kind === "primitive") return isPrimitive(this.union, this.subject) as Expression;
    return condition.kind === "has"
      ? this.has(condition.key)
      : isOneOf(this.at(condition.key), condition.values);
  }

  private fits(variant: Variant): boolean {
    return !variant.exceptions && this.generic?.fits(variant) === true;
  }

  /** Under a stale cache, a new variant may not have the field. A known one may have lost it to JSON, with `undefined`. */
  private guarded({ key }: GenericAccess, known: readonly Tag[]): Expression {
    if (key === undefined) return this.subject;
    const access = js.member(this.subject, key);
    if (!this.union.open || this.union.payloadOption !== undefined) return access;
    return js.choose(
      this.has(key),
      access,
      known.length > 0 ? this.noPayload(known) : this.unknownTag(this.tag),
    );
  }

  /** Gives `undefined` for one of the `known` tags, and throws for any other. */
  private noPayload(known: readonly Tag[]): Expression {
    const { context } = this;
    const helper = context.helper(`no payload ${JSON.stringify(known)}`, "noPayload", (name) => {
      const tag = { name: "tag" };
      const body = [js.when(js.not(isOneOf(js.read(tag), known)), js.run(this.unknownTag(js.read(tag))))];
      return [{ kind: "function", name, parameters: [tag], body, uncovered: context.selfContained }];
    });
    return js.call(helper, this.tag);
  }

  private unknownTag(tag: Expression): Expression {
    return refusal(this.context, "unknown-tag", tag, this.place);
  }

  private genericAccess(): GenericAccess | undefined {
    const { variants, payloadOption, open, mixture } = this.union;
    if (payloadOption !== undefined) {
      const key = payloadOption === false ? undefined : payloadOption;
      return { key, fits: ({ payload }) => payload === key };
    }
    if (mixture || variants.some(({ exceptions }) => exceptions)) return undefined;
    const wrapping = variants.filter(({ payload }) => payload !== undefined);
    const [first] = wrapping;
    // Tags alone do not show what layout a new variant would have.
    if (!first) return open && variants.every(({ tagOnly }) => tagOnly) ? undefined : { fits: () => true };
    if (this.shiftingKey !== undefined) return undefined;
    if (wrapping.every(({ payload, tag }) => payload === tag && typeof tag === "string"))
      return { key: this.tag, fits: ({ payload }) => payload !== undefined };
    const key = first.payload;
    if (
      !wrapping.every(({ payload }) => payload === key) ||
      (key !== "value" && key !== "payload" && key !== 1)
    )
      return undefined;
    return { key, fits: ({ payload, uncertain }) => payload === key && !uncertain };
  }
}

export function accessTo(context: Context, union: Union, subject: Expression, place: Node): VariantAccess {
  return new (union.keyed ? KeyedPayloads : Payloads)(context, union, subject, place);
}
