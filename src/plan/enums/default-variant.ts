import { payloadTypes } from "../../read/facts/payloads";
import { contains, isClass, type Node } from "../../read/syntax/ast";
import type { Field, Type } from "../../read/types/model";
import { orUndefined, required } from "../../read/unreadable";
import type { Context } from "../context";
import { callRule } from "../definitions";
import * as js from "../js";
import type { Expression, Property } from "../nodes";
import { declarationsNamed, writtenAt, type Written } from "../written-types";
import { StartingValues, zeroValue } from "../zero-values";
import type { VariantLayout } from "./variant-layout";
import { writtenVariant } from "./written-variants";

/** The payload's class by its name, for a union whose syntax does not lead to it. */
function payloadClass({ reader }: Context, { variant }: VariantLayout, place: Node): Written | undefined {
  const [type] = orUndefined(() => payloadTypes(reader, variant)) ?? [];
  if (type?.kind !== "object" || !type.isClass || type.name === undefined) return undefined;
  return declarationsNamed(reader, type.name, place).find(({ node }) => isClass(node));
}

/** The payload's fields one by one, with the variant's `defaults` over them. */
function filledFields(layout: VariantLayout, values: StartingValues, place: Node): Property[] {
  const { defaults } = layout;
  const fields = required(place, "the payload", () => layout.payloadFields(), "Give it a default.");
  const starting = fields.flatMap(([name, field]) => {
    if (defaults?.keys.has(name)) return [];
    const value = values.initial(name) ?? (field.optional ? undefined : values.zero(name, field));
    return value ? [js.property(name, value)] : [];
  });
  return defaults ? [...starting, js.spread(callRule(defaults.rule))] : starting;
}

/** The function `Writer.default`. `place` is inside the call of `defineEnum`. */
export function defaultVariant(context: Context, layout: VariantLayout, place: Node): Expression {
  const { reader } = context;
  const { union, variant, type, defaults } = layout;
  if (variant.tagOnly && type.kind !== "tuple") return js.arrow([], layout.wrap(undefined, []));
  const definition = context.definitions.findLast(({ call }) => contains(call, place));
  const written = writtenVariant(
    reader,
    definition && writtenAt(reader, definition.type),
    union.tagKey,
    variant,
  );
  const inPayload = new StartingValues(
    context,
    written?.payload ?? payloadClass(context, layout, place),
    place,
  );
  const beside = new StartingValues(context, written?.whole, place);
  const payload = (): Expression => {
    if (defaults) return js.object(filledFields(layout, inPayload, place));
    const payloadType = (): Type => payloadTypes(reader, variant)[0] as Type;
    return zeroValue(context, String(variant.payload), payloadType, written?.payload, place);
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
