import { listOf, macroError } from "../../errors";
import type { Variant } from "../../read/facts/layout";
import type { Node } from "../../read/syntax/ast";
import type { Context } from "../context";
import * as js from "../js";
import type { Case, Expression } from "../nodes";
import { asBoolean, asList, asString, optional, optionsOf, type Option } from "../options";
import { tagName } from "./dispatch-options";
import { variantNamed, type Union } from "./subject";
import type { TagNames } from "./tag-names";

interface Spelling {
  readonly text: string;
  readonly variant: Variant;
  readonly place: Node;
  /** It is dropped where another variant has the same text, which is otherwise an error. */
  readonly givesWay?: boolean;
}

function variantsByText(spellings: readonly Spelling[], ignoreCase: boolean): Map<string, Variant> {
  const taken = new Map<string, Variant>();
  const inOrder = [...spellings].sort((a, b) => Number(a.givesWay ?? false) - Number(b.givesWay ?? false));
  for (const { text, variant, place, givesWay } of inOrder) {
    const key = ignoreCase ? text.toLowerCase() : text;
    const earlier = taken.get(key);
    if (!earlier) taken.set(key, variant);
    else if (earlier !== variant && !givesWay) {
      const purposeOf = ({ tag }: Variant): string => `"parse" of ${listOf([tag])}`;
      const fix = ignoreCase ? "Change the alias, or remove `ignoreCase`." : "Change the alias.";
      throw macroError("name-collision", place, key, purposeOf(earlier), purposeOf(variant), fix);
    }
  }
  return taken;
}

function aliasesIn(context: Context, union: Union, names: TagNames, all: Option): Spelling[] {
  const entries = optionsOf(all.value, "`aliases`", undefined, (key) => tagName(context, key));
  return [...entries.values()].flatMap((option) => {
    const byTag = union.variants.some(({ tag }) => String(tag) === option.name);
    const isCalled = (variant: Variant): boolean =>
      [names.of(variant), ...names.further(variant)].includes(option.name);
    const variant =
      (byTag ? undefined : union.variants.find(isCalled)) ?? variantNamed(union, option.name, option.key);
    return asList(option).map((item) => ({ text: asString(item), variant, place: item.value }));
  });
}

/** The function `parse`. */
export function parser(
  context: Context,
  union: Union,
  names: TagNames,
  options: ReadonlyMap<string, Option>,
  place: Node,
): Expression {
  const ignoreCase = optional(options.get("ignoreCase"), asBoolean) === true;
  const aliases = optional(options.get("aliases"), (all) => aliasesIn(context, union, names, all));
  const texts = new Set(union.variants.map(({ tag }) => tag));
  // With no new option, members' names are not asked for, and cannot be an error.
  const isImplied = !names.areListed && !ignoreCase && !aliases;
  const spellings = union.variants.flatMap((variant): Spelling[] => {
    const { tag } = variant;
    const isShadowed = typeof tag !== "string" && texts.has(String(tag));
    const further = names.further(variant).map((text) => ({ text, variant, place, givesWay: isImplied }));
    return [{ text: String(tag), variant, place, givesWay: isShadowed }, ...further];
  });
  return switchOver([...spellings, ...(aliases ?? [])], ignoreCase);
}

function switchOver(spellings: readonly Spelling[], ignoreCase: boolean): Expression {
  const parameter = { name: "text" };
  const text = js.read(parameter);
  // Where the text is the tag, one `return` serves them all.
  const byResult = new Map<Variant | undefined, string[]>([[undefined, []]]);
  for (const [spelling, variant] of variantsByText(spellings, ignoreCase)) {
    const result = !ignoreCase && spelling === variant.tag ? undefined : variant;
    const texts = byResult.get(result) ?? [];
    texts.push(spelling);
    byResult.set(result, texts);
  }
  const cases = [...byResult].flatMap(([variant, texts]) =>
    texts.map((spelling, index): Case => {
      const result = variant ? js.literal(variant.tag) : text;
      return { test: js.literal(spelling), body: index === texts.length - 1 ? [js.give(result)] : [] };
    }),
  );
  const tag = ignoreCase ? js.invoke(text, "toLowerCase") : text;
  return js.arrow([parameter], [{ kind: "switch", tag, cases }]);
}
