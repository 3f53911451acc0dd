import { listOf, macroError } from "../../errors";
import {
  readUnion,
  type Key,
  type LayoutOptions,
  type Tag,
  type TagChoice,
  type UnionFacts,
} from "../../read/facts/union";
import { literalOf, type Node } from "../../read/syntax/ast";
import { fieldOf } from "../../read/types/shapes";
import type { Type } from "../../read/types/model";
import { attempt, required, Unreadable } from "../../read/unreadable";
import { mayBeNarrowed } from "../../read/values/narrowing";
import type { Context } from "../context";
import { asBoolean, asList, badValue, optional, optionsOf, type Option } from "../options";

export interface DispatchOptions extends LayoutOptions {
  readonly variants?: readonly Tag[];
  readonly optional?: boolean;
  readonly inline?: boolean;
}

export interface Union extends UnionFacts {
  /** The `payload` option, which holds for variants that are not listed too. */
  readonly payloadOption?: Key | false;
  /** Another file can gain a variant without this one being built again. */
  readonly open: boolean;
  /** Undefined where the options stand in for the type. */
  readonly type?: Type;
}

function asKey(option: Option, wanted: string): Key {
  const value = literalOf(option.value)?.value;
  if (typeof value !== "string" && typeof value !== "number") throw badValue(option, wanted);
  return value;
}

export function layoutOptions(options: ReadonlyMap<string, Option>): LayoutOptions {
  return {
    tag: optional(options.get("tag"), (option) => asKey(option, "the name of a field")),
    payload: optional(
      options.get("payload"),
      (option) =>
        literalOf(option.value)?.value !== false && asKey(option, "the name of a field, or `false`"),
    ),
  };
}

/** The value of a tag that is written as a literal, a constant or an enum member. */
export function constantTag({ reader }: Context, node: Node): { value: Tag; foreign: boolean } | Unreadable {
  const read = attempt(() => reader.traced(() => reader.value(node, reader.scopes.at(node), "exact")));
  if (read instanceof Unreadable) return read;
  const { result, provenance } = read;
  if (result.kind !== "literal" || result.value === null) return new Unreadable("it is not a single literal");
  return { value: result.value, foreign: provenance.otherFile !== undefined };
}

export function dispatchOptions(context: Context, node: Node | undefined): DispatchOptions {
  if (!node) return {};
  const options = optionsOf(node, "The options", ["tag", "payload", "variants", "optional", "inline"]);
  const asTags = (list: Option): Tag[] => {
    const tags = asList(list).map((item) => {
      const tag = constantTag(context, item.value);
      if (tag instanceof Unreadable) throw badValue(item, "a list of literals or enum members");
      return tag.value;
    });
    if (tags.length === 0 || new Set(tags).size < tags.length)
      throw badValue(list, "a list of one or more distinct tags");
    return tags;
  };
  return {
    ...layoutOptions(options),
    variants: optional(options.get("variants"), asTags),
    optional: optional(options.get("optional"), asBoolean),
    inline: optional(options.get("inline"), asBoolean),
  };
}

export function checkPayloadOption(
  { reader }: Context,
  facts: UnionFacts,
  { payload }: LayoutOptions,
  place: Node,
): void {
  if (payload === undefined || payload === false) return;
  if (facts.variants.some(({ types }) => types.some((type) => fieldOf(reader, type, String(payload)))))
    return;
  throw macroError(
    "bad-option",
    place,
    `The option \`payload\` does not fit: no variant has a field ${listOf([payload])}`,
    "Name a field of the variants, or pass `false`.",
  );
}

function readSubject(context: Context, subject: Node, options: DispatchOptions, choice: TagChoice): Union {
  const { reader } = context;
  const { result, provenance } = reader.traced(() => {
    const type = reader.value(subject, reader.scopes.at(subject));
    return { type, ...readUnion(reader, type, options, subject, choice) };
  });
  const [first, second] = result.variants;
  // A guard can turn a base type into subtypes that hold payloads, which the base type does not show.
  const isBase =
    result.type.kind === "object" && second && first?.payload === undefined && options.payload === undefined;
  if (isBase && mayBeNarrowed(reader, subject))
    throw new Unreadable("it is declared as one object type, which a guard may have narrowed to a union");
  checkPayloadOption(context, result, options, subject);
  const stranger =
    options.variants?.findIndex((tag) => !result.variants.some((variant) => variant.tag === tag)) ?? -1;
  if (stranger >= 0) {
    const fix = `Use the tags ${listOf(result.variants.map(({ tag }) => tag))}.`;
    throw macroError(
      "bad-option",
      subject,
      `The option \`variants\` lists ${listOf([options.variants?.[stranger]])}, which this type does not have`,
      fix,
    );
  }
  return { ...result, payloadOption: options.payload, open: provenance.otherFile !== undefined };
}

/** The union that a macro's subject belongs to, from its type or from the options alone. */
export function unionOfSubject(
  context: Context,
  subject: Node,
  options: DispatchOptions,
  choice: TagChoice,
): Union {
  const read = (): Union => readSubject(context, subject, options, choice);
  const { tag, payload, variants } = options;
  if (tag === undefined || payload === undefined)
    return required(subject, context.reader.entry.quote(subject), read);
  const known = variants ? undefined : attempt(read);
  if (known && !(known instanceof Unreadable)) return known;
  const listed = (variants ?? []).map((value) => ({
    tag: value,
    payload: payload === false ? undefined : payload,
    types: [],
  }));
  return { tagKey: tag, payloadOption: payload, open: true, variants: listed };
}
