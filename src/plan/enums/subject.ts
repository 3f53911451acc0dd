import { listOf, macroError, typeFixes } from "../../errors";
import {
  payloadOption,
  type Key,
  type LayoutOptions,
  type Tag,
  type TagChoice,
  type UnionFacts,
  type Variant,
} from "../../read/facts/layout";
import { allowForSubtypes } from "../../read/facts/subtypes";
import { readUnion } from "../../read/facts/union";
import type { Node } from "../../read/syntax/ast";
import { apparent, isNullish, membersOf, type Type } from "../../read/types/model";
import { fieldOf } from "../../read/types/shapes";
import { NoAnswer } from "../../read/type-source";
import { attempt, required, Unreadable } from "../../read/unreadable";
import type { Context } from "../context";
import type { UnionClaim } from "../reading";
import type { DispatchOptions } from "./dispatch-options";
import { nameClashIn } from "./name-clash";
import { inStableOrder } from "./variant-order";

export interface Union extends UnionFacts {
  /** What the `payload` option says of variants that are not listed. */
  readonly payloadOption?: Key | false;
  /** Another file can gain a variant without this one being built again. */
  readonly open: boolean;
  /** Undefined where the options stand in for the type. */
  readonly type?: Type;
  /** `variants` holds only the tags that a `payload` table names. */
  readonly partial?: boolean;
  /** The value may be `null` or `undefined`. */
  readonly nullable?: boolean;
  /** The type is the checker's, which the reader must not build on. */
  readonly checked?: boolean;
  /** Why the type is only an upper bound. */
  readonly doubt?: string;
}

export interface UnionQuestion {
  readonly place: Node;
  readonly options: LayoutOptions;
  readonly choice: TagChoice;
  /** Each variant may have a layout of its own. */
  readonly allowsMixture?: boolean;
  /** Some arm would get `null` or `undefined`. */
  readonly wantsNullish?: boolean;
  readonly dispatch?: UnionClaim["dispatch"];
}

function checkPayloadOption(
  { reader }: Context,
  { variants }: UnionFacts,
  { payload }: LayoutOptions,
  place: Node,
): void {
  const refuse = (reason: string, fix: string): never => {
    throw macroError("bad-option", place, `The option \`payload\` does not fit: ${reason}`, fix);
  };
  const entries = typeof payload === "object" ? [...payload] : [["_", payload] as const];
  for (const [name, key] of entries) {
    const isRest = name === "_";
    const own = variants.filter(
      ({ tag }) => String(tag) === name || (isRest && !entries.some(([other]) => other === String(tag))),
    );
    // A table may name a variant that has been narrowed away.
    if (key === undefined || key === false || (own.length === 0 && typeof payload === "object")) continue;
    if (own.some(({ types }) => types.some((type) => fieldOf(reader, type, String(key))))) continue;
    const owner = isRest ? "no variant has a" : `the variant ${listOf([name])} has no`;
    refuse(`${owner} field ${listOf([key])}`, "Name a field of the variants, or pass `false`.");
  }
}

/** The union of a type, as far as it can be relied on. */
export function unionOfType(context: Context, read: () => Type, question: UnionQuestion): Union {
  const { reader, types } = context;
  const { place, options, choice, dispatch } = question;
  const { result, provenance } = reader.traced(() => {
    const type = read();
    const facts = readUnion(reader, type, options, place, choice);
    if (!types.isChecker) return { type, declared: facts };
    const earlier = types.readersClaim?.kind === "union" ? types.readersClaim.facts.variants : [];
    return {
      type,
      declared: { ...facts, variants: inStableOrder(facts.variants, earlier) },
    };
  });
  const { type, declared } = result;
  const { facts, doubt } = allowForSubtypes(reader, type, declared, options, choice, provenance);
  const nullable = provenance.mayBeAbsent === true || membersOf(apparent(type)).some(isNullish);
  const takesNullish = nullable && question.wantsNullish;
  types.claim({ kind: "union", type, facts, options, choice, takesNullish, dispatch }, doubt);
  const tests = declared.variants.flatMap(({ exceptions = [] }) => exceptions.map(({ when }) => when.kind));
  // With one of two members gone, a value of the other may have the field that told them apart.
  const mayBeReduced =
    (provenance.merged === true && tests.some((test) => test !== "primitive")) ||
    ((provenance.addedKeys ?? provenance.doubt) !== undefined && tests.includes("has"));
  const isAllowed = (question.allowsMixture === true && !mayBeReduced) || types.isConfirming;
  if (facts.mixture && !isAllowed)
    throw macroError("ambiguous-payload", place, facts.mixture.reason, facts.mixture.field);
  // A subtype may have the field.
  if (provenance.doubt === undefined && !provenance.addedKeys)
    checkPayloadOption(context, facts, options, place);
  return {
    ...facts,
    type,
    nullable,
    payloadOption: payloadOption(options),
    open: provenance.otherFile !== undefined,
    checked: types.isChecker,
    doubt: provenance.doubt ?? doubt,
  };
}

export function variantNamed({ variants }: Union, name: string, place: Node): Variant {
  const variant = variants.find(({ tag }) => String(tag) === name);
  if (variant) return variant;
  throw macroError(
    "unknown-arm",
    place,
    name,
    variants.map(({ tag }) => tag),
  );
}

function checkVariantsOption({ variants }: Union, listed: readonly Tag[], place: Node): void {
  const strangers = listed.filter((tag) => !variants.some((variant) => variant.tag === tag));
  if (strangers.length === 0) return;
  throw macroError(
    "bad-option",
    place,
    `The option \`variants\` lists ${listOf(strangers.slice(0, 1))}, which this type does not have`,
    `Use the tags ${listOf(variants.map(({ tag }) => tag))}.`,
  );
}

/** With no type to say so, a name such as `1` may stand for a number or for a string. */
export function tagsNamed(name: string): Tag[] {
  const others = [Number(name), true, false, undefined].filter(
    (tag) => String(tag) === name && !Number.isNaN(tag),
  );
  return [name, ...others];
}

/** With no type to say which, a string may stand alone or be a key, and any variant may have any key. */
function keyedVariant(tag: Tag): Variant {
  if (typeof tag !== "string") return { tag, tagOnly: true, types: [] };
  return { tag, payload: tag, sharedKey: { empty: "possibly" }, types: [] };
}

/** The union that the options describe by themselves, if they say enough. */
function unionOfOptions(options: DispatchOptions): Union | undefined {
  const { tag, payload, variants } = options;
  const common = { open: true, nullable: true, partial: !variants };
  if (options.keyed) return variants && { ...common, keyed: true, variants: variants.map(keyedVariant) };
  if (tag === false) {
    const listed = (variants ?? []).map((value) => ({ tag: value, tagOnly: true, types: [] }));
    return { ...common, payloadOption: false, variants: listed };
  }
  const isCovered = (value: Tag): boolean => payloadOption(options, String(value)) !== undefined;
  if (tag === undefined || !(variants ? variants.every(isCovered) : payloadOption(options) !== undefined))
    return undefined;
  const named = typeof payload === "object" ? [...payload.keys()].filter((name) => name !== "_") : [];
  const listed = (variants ?? named.flatMap(tagsNamed)).map((value): Variant => {
    const key = payloadOption(options, String(value));
    return { tag: value, payload: key === false ? undefined : key, types: [] };
  });
  return { ...common, tagKey: tag, payloadOption: payloadOption(options), variants: listed };
}

/** The union that a macro's subject belongs to, from its type or from the options alone. */
export function unionOfSubject(
  context: Context,
  question: UnionQuestion & { options: DispatchOptions },
): Union {
  const { place: subject, options, choice } = question;
  const read = (): Union => {
    const union = unionOfType(context, () => context.types.ofValue(subject), question);
    checkVariantsOption(union, options.variants ?? [], subject);
    return union;
  };
  const given = unionOfOptions(options);
  if (!given)
    return required(
      subject,
      context.reader.entry.quote(subject),
      read,
      typeFixes[options.keyed ? "keyed" : choice === "any" ? "forward" : "match"],
    );
  const known = options.variants ? undefined : attempt(read);
  if (known instanceof Unreadable) {
    const namesMatter = choice === "exact" && (question.wantsNullish || typeof options.payload === "object");
    if (namesMatter) context.types.preferChecker(known.reason);
    return given;
  }
  if (!known?.variants.length) return given;
  // Unless the checker has something to correct, every route writes the same code.
  const isSecondOpinion = context.types.isConfirming && context.types.readersClaim === undefined;
  const takesNullish = known.nullable && question.wantsNullish;
  if (isSecondOpinion && !nameClashIn({ facts: known, options, takesNullish }))
    throw new NoAnswer("unresolved");
  return known;
}
