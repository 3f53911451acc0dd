import { payloadTypes } from "../../read/facts/payloads";
import type { Node } from "../../read/syntax/ast";
import type { Field, Type } from "../../read/types/model";
import { required } from "../../read/unreadable";
import type { Context } from "../context";
import { callRule } from "../definitions";
import * as js from "../js";
import type { Expression, Property } from "../nodes";
import { StartingValues, zeroValue } from "../zero-values";
import type { VariantLayout } from "./variant-layout";
import { writtenVariant } from "./written-variants";

/** The payload's fields one by one, with the variant's `defaults` over them. */
function filledFields(layout: VariantLayout, values: StartingValues, place: Node): Property[] {
  const { defaults } = layout;
  const fields = required(place, "the payload", () => layout.payloadFields(), "Give it a default.");
  const starting = fields.flatMap(([name, field]) => {
    if (defaults?.keys.has(name)) return [];
    const value = field.optional ? values.initial(name, field) : values.initialOrZero(name, field);
    return value ? [js.property(name, value)] : [];
  });
  return defaults ? [...starting, js.spread(callRule(defaults.rule))] : starting;
}

/** The function `Writer.default`. `place` is inside the call of `defineEnum`. */
export function defaultVariant(context: Context, layout: VariantLayout, place: Node): Expression {
  const { reader } = context;
  const { variant, type, defaults } = layout;
  if (variant.tagOnly && type.kind !== "tuple") return js.arrow([], layout.wrap(undefined, []));
  const written = writtenVariant(context, layout, place);
  const inPayload = new StartingValues(context, written.payload, place);
  const beside = new StartingValues(context, written.whole, place);
  const payload = (): Expression => {
    if (defaults) return js.object(filledFields(layout, inPayload, place));
    const payloadType = (): Type => payloadTypes(reader, variant)[0] as Type;
    return zeroValue(context, String(variant.payload), payloadType, written.payload, place);
  };
  if (type.kind === "tuple") {
    const element = (field: Field, index: number): Expression =>
      layout.isPayload(index) ? payload() : beside.zero(String(index), field);
    return inPayload.functionOf(js.array(layout.elements(type, element)));
  }
  if (variant.payload === undefined)
    return inPayload.functionOf(js.object([layout.tagProperty(), ...filledFields(layout, inPayload, place)]));
  const others = layout.otherFields().filter(([, field]) => !field.optional);
  const zeros = others.map(([name, field]) => js.property(name, beside.zero(name, field)));
  return inPayload.functionOf(layout.wrap(payload(), zeros));
}
