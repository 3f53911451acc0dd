import type { Reader } from "../../read/context";
import type { Key, Variant } from "../../read/facts/layout";
import { payloadTypes } from "../../read/facts/payloads";
import { contains, literalOf, type Node } from "../../read/syntax/ast";
import { orUndefined } from "../../read/unreadable";
import type { Context } from "../context";
import {
  argumentOf,
  originsOf,
  partOf,
  withClass,
  writtenAt,
  writtenField,
  type Written,
} from "../written-types";
import type { VariantLayout } from "./variant-layout";

/** The syntax of a variant and of its payload, as far as it can be found in the union's. */
export interface WrittenVariant {
  readonly whole?: Written;
  readonly payload?: Written;
}

function variantIn(
  reader: Reader,
  union: Written | undefined,
  tagKey: Key | undefined,
  variant: Variant,
): WrittenVariant | undefined {
  const [origin] = originsOf(reader, union);
  if (!origin) return undefined;
  if (origin.node.type === "TSUnionType") {
    const members = origin.node.types.map((member) => partOf(origin, member));
    return members.map((member) => variantIn(reader, member, tagKey, variant)).find(Boolean);
  }
  const entries = argumentOf(reader, origin, "Enum");
  if (entries) {
    const payload =
      variant.payload === "value" ? writtenField(reader, entries, String(variant.tag)) : undefined;
    return payload && { payload };
  }
  if (tagKey === undefined) {
    const payload = writtenField(reader, union, String(variant.payload));
    return payload && !/^TS(Never|Undefined)Keyword$/.test(payload.node.type) ? { payload } : undefined;
  }
  const tag = writtenField(reader, union, String(tagKey))?.node;
  if (tag?.type !== "TSLiteralType" || literalOf(tag.literal)?.value !== variant.tag) return undefined;
  const payload =
    variant.payload === undefined ? union : writtenField(reader, union, String(variant.payload));
  return { whole: union, payload };
}

/** `place` is inside the call of `defineEnum`. */
export function writtenVariant(
  context: Context,
  { union, variant }: VariantLayout,
  place: Node,
): WrittenVariant {
  const { reader } = context;
  const definition = context.definitions.findLast(({ call }) => contains(call, place));
  const found = variantIn(reader, definition && writtenAt(reader, definition.type), union.tagKey, variant);
  const [type] = orUndefined(() => payloadTypes(reader, variant)) ?? [];
  return { whole: found?.whole, payload: withClass(reader, found?.payload, type, place) };
}
