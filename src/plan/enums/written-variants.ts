import type { Reader } from "../../read/context";
import type { Key, Variant } from "../../read/facts/layout";
import { literalOf } from "../../read/syntax/ast";
import { argumentOf, originsOf, partOf, writtenField, type Written } from "../written-types";

/** The syntax of a variant and of its payload, as far as it can be found in the union's. */
export interface WrittenVariant {
  readonly whole?: Written;
  readonly payload?: Written;
}

export function writtenVariant(
  reader: Reader,
  union: Written | undefined,
  tagKey: Key | undefined,
  variant: Variant,
): WrittenVariant | undefined {
  const [origin] = originsOf(reader, union);
  if (!origin) return undefined;
  if (origin.node.type === "TSUnionType") {
    const members = origin.node.types.map((member) => partOf(origin, member));
    return members.map((member) => writtenVariant(reader, member, tagKey, variant)).find(Boolean);
  }
  const entries = argumentOf(reader, origin, "Enum");
  if (entries) {
    const payload =
      variant.payload === "value" ? writtenField(reader, entries, String(variant.tag)) : undefined;
    return payload && { payload };
  }
  const tag = writtenField(reader, union, String(tagKey))?.node;
  if (tag?.type !== "TSLiteralType" || literalOf(tag.literal)?.value !== variant.tag) return undefined;
  const payload =
    variant.payload === undefined ? union : writtenField(reader, union, String(variant.payload));
  return { whole: union, payload };
}
