import { macroError } from "../../errors";
import type { Key, LayoutOptions, PayloadTable, Tag } from "../../read/facts/layout";
import { literalOf, unwrap, type Node } from "../../read/syntax/ast";
import { attempt, Unreadable } from "../../read/unreadable";
import type { Context } from "../context";
import { asBoolean, asList, badValue, optional, optionsOf, type Option } from "../options";

export interface DispatchOptions extends LayoutOptions {
  readonly variants?: readonly Tag[];
  readonly optional?: boolean;
  readonly inline?: boolean;
}

/** The value of a tag that is written as a literal, a constant or an enum member. */
export function constantTag(
  { reader, types }: Context,
  node: Node,
): { value: Tag; foreign: boolean } | Unreadable {
  const written = literalOf(node);
  if (written && written.value !== null) return { value: written.value, foreign: false };
  const read = attempt(() => reader.traced(() => types.ofValue(node, "exact")));
  if (read instanceof Unreadable) return read;
  const { result, provenance } = read;
  if (result.kind !== "literal" || result.value === null) return new Unreadable("it is not a single literal");
  return { value: result.value, foreign: provenance.otherFile !== undefined };
}

/** The name of the tag that a computed key stands for. */
export function tagName(context: Context, key: Node): string | undefined {
  const tag = constantTag(context, key);
  return tag instanceof Unreadable ? undefined : String(tag.value);
}

function asField(option: Option, wanted: string = "the name of a field, or `false`"): Key | false {
  const value = literalOf(option.value)?.value;
  if (value !== false && typeof value !== "string" && typeof value !== "number")
    throw badValue(option, wanted);
  return value;
}

function asPayload(context: Context, option: Option): Key | false | PayloadTable {
  if (unwrap(option.value).type !== "ObjectExpression")
    return asField(option, "the name of a field, `false`, or a table of these by tag");
  const entries = optionsOf(option.value, "`payload`", undefined, (key) => tagName(context, key));
  return new Map([...entries].map(([name, entry]) => [name, asField({ ...entry, name: `payload.${name}` })]));
}

export function layoutOptions(context: Context, options: ReadonlyMap<string, Option>): LayoutOptions {
  const keyed = optional(options.get("keyed"), asBoolean);
  const rival = keyed ? (options.get("tag") ?? options.get("payload")) : undefined;
  if (rival) {
    const reason = `With \`keyed\`, a variant's key is its tag and holds its payload, so there is no \`${rival.name}\` to name`;
    throw macroError("bad-option", rival.key, reason, "Remove one of the two options.");
  }
  return {
    keyed,
    tag: optional(options.get("tag"), asField),
    payload: optional(options.get("payload"), (option) => asPayload(context, option)),
  };
}

function asTags(context: Context, list: Option): Tag[] {
  const tags = asList(list).map((item) => {
    // Asking for its type would make the call look as if it needed one.
    if (item.value.type === "Identifier" && item.value.name === "undefined") return undefined;
    const tag = constantTag(context, item.value);
    if (tag instanceof Unreadable) throw badValue(item, "a list of literals or enum members");
    return tag.value;
  });
  if (tags.length === 0 || new Set(tags).size < tags.length)
    throw badValue(list, "a list of one or more distinct tags");
  return tags;
}

export function dispatchOptions(context: Context, node: Node | undefined): DispatchOptions {
  if (!node) return {};
  const options = optionsOf(node, "The options", [
    "tag",
    "payload",
    "keyed",
    "variants",
    "optional",
    "inline",
  ]);
  return {
    ...layoutOptions(context, options),
    variants: optional(options.get("variants"), (list) => asTags(context, list)),
    optional: optional(options.get("optional"), asBoolean),
    inline: optional(options.get("inline"), asBoolean),
  };
}
