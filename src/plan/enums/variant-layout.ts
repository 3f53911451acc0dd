import type { Reader } from "../../read/context";
import type { Variant } from "../../read/facts/layout";
import { payloadTypes } from "../../read/facts/payloads";
import type { Field, Tuple, Type } from "../../read/types/model";
import { listedFields, shapeOf } from "../../read/types/shapes";
import type { Rule } from "../definitions";
import type { GivenKey } from "../given-keys";
import * as js from "../js";
import type { Expression, Property } from "../nodes";
import type { Union } from "./subject";

export interface VariantDefaults {
  readonly rule: Rule;
  readonly keys: ReadonlyMap<string, GivenKey>;
}

/** Where the tag, the payload and the other fields go in a value of one variant. */
export class VariantLayout {
  readonly type: Type;

  constructor(
    private readonly reader: Reader,
    readonly union: Union,
    readonly variant: Variant,
    readonly defaults: VariantDefaults | undefined,
  ) {
    this.type = variant.types[0] as Type;
  }

  /** Those beside the tag and the payload. */
  otherFields(): [string, Field][] {
    if (this.union.keyed) return [];
    const all = this.variant.types.flatMap((type) =>
      type.kind === "object" ? [...shapeOf(this.reader, type).fields] : [],
    );
    return all.filter(([name]) => name !== this.union.tagKey && name !== this.variant.payload);
  }

  /** Whether it has keys that cannot be listed, such as symbols. */
  hasUnlistedFields(): boolean {
    return this.variant.types.some((type) => type.kind === "object" && shapeOf(this.reader, type).partial);
  }

  payloadFields(): [string, Field][] {
    if (this.variant.payload === undefined) return this.otherFields();
    return payloadTypes(this.reader, this.variant).flatMap((type) => listedFields(this.reader, type));
  }

  tagProperty(): Property {
    return js.property(String(this.union.tagKey), js.literal(this.variant.tag));
  }

  /** A variant that is not a tuple. */
  wrap(payload: Expression | undefined, others: readonly Property[]): Expression {
    const held = payload ? [js.property(String(this.variant.payload), payload)] : [];
    if (this.union.tagKey === undefined) return payload ? js.object(held) : js.literal(this.variant.tag);
    return js.object([...others, this.tagProperty(), ...held]);
  }

  isPayload(index: number): boolean {
    return String(index) === String(this.variant.payload);
  }

  /** The elements that a tuple always has, with the tag at its index. An optional payload is among them `withPayload`. */
  elements(
    type: Tuple,
    element: (field: Field, index: number) => Expression,
    withPayload: boolean = this.defaults !== undefined,
  ): Expression[] {
    const tagIndex = Number(this.union.tagKey);
    const last = Math.max(tagIndex, withPayload ? Number(this.variant.payload ?? 0) : 0);
    return type.elements
      .filter((field, index) => !field.optional || index <= last)
      .map((field, index) => (index === tagIndex ? js.literal(this.variant.tag) : element(field, index)));
  }
}
