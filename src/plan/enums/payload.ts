import type { Key, Tag, Variant } from "../../read/facts/union";
import type { Node } from "../../read/syntax/ast";
import type { Context } from "../context";
import * as js from "../js";
import type { Expression } from "../nodes";
import type { Arm, Dispatch } from "../site";
import type { Union } from "./subject";

/** A way to reach the payload that needs no knowledge of the variant, and so also serves one added later. */
interface GenericAccess {
  /** Undefined where the variant is its own payload. */
  readonly key?: Expression | Key;
  fits(variant: Variant): boolean;
}

/** Builds the expressions that read the tag and the payloads of one value of a union. */
export class Payloads {
  readonly tag: Expression;
  private readonly generic: GenericAccess | undefined;
  /** The key to test for at run time, where the tag's number no longer says which variant it is. */
  private readonly shiftingKey: Key | undefined;

  constructor(
    private readonly context: Context,
    private readonly union: Union,
    private readonly subject: Expression,
    private readonly place: Node,
  ) {
    this.tag = union.tagKey === undefined ? subject : js.member(subject, union.tagKey);
    const keys = new Set(union.variants.map(({ payload }) => payload));
    this.shiftingKey =
      union.renumberable && keys.size === 2 && keys.has(undefined)
        ? [...keys].find((key) => key !== undefined)
        : undefined;
    this.generic = this.genericAccess();
  }

  of({ payload, uncertain }: Variant): Expression {
    const key = this.shiftingKey ?? payload;
    if (key === undefined) return this.subject;
    const access = js.member(this.subject, key);
    return uncertain || this.shiftingKey !== undefined
      ? js.choose(this.has(key), access, this.subject)
      : access;
  }

  /** An arm for each variant. Unless `allCases`, the last one that a generic access fits is the default. */
  dispatch(
    armFor: (payload: Expression, variant: Variant | undefined) => Arm,
    allCases: boolean = false,
  ): Dispatch {
    const { variants } = this.union;
    const { generic } = this;
    const last = allCases ? undefined : variants.findLast((variant) => generic?.fits(variant));
    const cases = variants
      .filter((variant) => variant !== last)
      .map((variant) => ({ tests: [js.literal(variant.tag)], arm: armFor(this.of(variant), variant) }));
    const hasDefault = generic && (last !== undefined || variants.length === 0);
    const otherwise: Arm = hasDefault
      ? armFor(this.guarded(generic, last ? [last.tag] : []), last)
      : { kind: "unknown", tag: this.tag };
    return { kind: "dispatch", tag: this.tag, cases, otherwise };
  }

  /** The payload of any variant, as one expression. */
  select(): Expression {
    const { generic } = this;
    const groups = new Map<string, Variant[]>();
    const fitting: Tag[] = [];
    for (const variant of this.union.variants) {
      const key = JSON.stringify([variant.payload, variant.uncertain === true]);
      if (generic?.fits(variant)) fitting.push(variant.tag);
      else groups.set(key, [...(groups.get(key) ?? []), variant]);
    }
    const rest = generic ? this.guarded(generic, fitting) : this.context.unknownTag(this.tag, this.place);
    return [...groups.values()].reduceRight(
      (others, group) =>
        js.choose(this.isOneOf(group.map(({ tag }) => tag)), this.of(group[0] as Variant), others),
      rest,
    );
  }

  private has(key: Expression | Key): Expression {
    return js.binary(typeof key === "object" ? key : js.literal(key), "in", this.subject);
  }

  private isOneOf(tags: readonly Tag[]): Expression {
    if (tags.length > 3) return js.invoke(js.array(tags.map(js.literal)), "includes", this.tag);
    return js.anyOf(tags.map((tag) => js.equals(this.tag, js.literal(tag))));
  }

  /** Under a stale cache, a new variant may not have the field. A known one may have lost it to JSON, with `undefined`. */
  private guarded({ key }: GenericAccess, known: readonly Tag[]): Expression {
    if (key === undefined) return this.subject;
    const access = js.member(this.subject, key);
    if (!this.union.open || this.union.payloadOption !== undefined) return access;
    const tests = known.length > 0 ? [this.has(key), this.isOneOf(known)] : [this.has(key)];
    return js.choose(js.anyOf(tests), access, this.context.unknownTag(this.tag, this.place));
  }

  private genericAccess(): GenericAccess | undefined {
    const { variants, payloadOption, open } = this.union;
    if (payloadOption !== undefined)
      return { key: payloadOption === false ? undefined : payloadOption, fits: () => true };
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
