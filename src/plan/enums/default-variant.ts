import { payloadTypes } from "../../read/facts/payloads";
import type { Node } from "../../read/syntax/ast";
import type { Field, Type } from "../../read/types/model";
import { required } from "../../read/unreadable";
import type { Context } from "../context";
import { lambda } from "../copies";
import { callRule } from "../definitions";
import { listingIn } from "../given-keys";
import * as js from "../js";
import type { Expression, Property } from "../nodes";
import { StartingValues, zeroValue } from "../zero-values";
import type { VariantDefaults, VariantLayout } from "./variant-layout";
import { writtenVariant } from "./written-variants";

/** Unless the function returns a literal, its value may have more keys than its type, or inherit some. */
function shownDefaults({ rule, keys }: VariantDefaults): Expression {
  if (listingIn(rule.node)) return callRule(rule);
  const picked = lambda("all", (all) =>
    js.object([...keys.keys()].map((key) => js.property(key, js.member(all, key)))),
  );
  return js.call(picked, callRule(rule));
}

/** The payload's fields one by one, with the variant's `defaults` over them. */
function filledFields(layout: VariantLayout, values: StartingValues, place: Node): Property[] {
  const { defaults } = layout;
  const fields = required(place, "the payload", () => layout.payloadFields(), "Give it a default.");
  const starting = fields.flatMap(([name, field]) => {
    if (defaults?.keys.has(name)) return [];
    const value = field.optional ? values.initial(name, field) : values.initialOrZero(name, field);
    return value ? [js.property(name, value)] : [];
  });
  return defaults ? [...starting, js.spread(shownDefaults(defaults))] : starting;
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
