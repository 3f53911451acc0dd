import type * as t from "@babel/types";
import { isIdentifierName } from "../plan/nodes";
import type { UnionClaim } from "../plan/reading";
import { isBare, type Key, type Tag, type UnionFacts } from "../read/facts/layout";
import { endOf, startOf, staticName, unwrap, type Node } from "../read/syntax/ast";
import { isGeneric } from "../read/types/model";

export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

type Spell = (value: Tag) => string;

/** Writes strings with the quotes that the file's import of the macros has. */
function speller(text: string): Spell {
  const usesSingle = text.charAt(text.indexOf("enum-forward/") - 1) === "'";
  return (value) => {
    if (typeof value !== "string") return String(value);
    const double = JSON.stringify(value);
    const swapped = (found: string): string => (found === "'" ? "\\'" : found === '\\"' ? '"' : found);
    return usesSingle ? `'${double.slice(1, -1).replace(/\\.|'/g, swapped)}'` : double;
  };
}

/** The payload of every tag that an open union does not list, if they all have the same. */
function openPayload({ others = [] }: UnionFacts): Key | false | undefined {
  if (others.some(({ type }) => type.kind === "keyword")) return undefined;
  const keys = new Set(others.map(({ payload }) => payload ?? false));
  return keys.size === 1 ? [...keys][0] : undefined;
}

/** Whether a `match` on an open union may have an arm that `variants` would refuse. */
function hasUnlistedArm({ facts, choice, dispatch }: UnionClaim): boolean {
  const written = dispatch?.call.arguments[1];
  const arms = choice === "exact" && written ? unwrap(written) : undefined;
  if (!facts.others?.length || arms?.type !== "ObjectExpression") return false;
  const listed = new Set(["_", "null", "undefined", ...facts.variants.map(({ tag }) => String(tag))]);
  return arms.properties.some((arm) => {
    const name = "key" in arm ? staticName(arm.key, arm.computed) : undefined;
    return name === undefined || !listed.has(name);
  });
}

/** A table, since that is the form which `tsc` holds against the type. `_` has the unlisted tags' field, or the commonest. */
function payloadTable(facts: UnionFacts, spell: Spell): string | undefined {
  const byName = new Map<string, Key | false>();
  const counts = new Map<Key | false, number>();
  for (const variant of facts.variants) {
    const name = String(variant.tag);
    const key = variant.payload ?? false;
    if (variant.exceptions || (byName.has(name) && byName.get(name) !== key)) return undefined;
    byName.set(name, key);
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const [commonest = false] = [...counts].sort((a, b) => b[1] - a[1]).map(([key]) => key);
  const rest = byName.get("_") ?? openPayload(facts) ?? commonest;
  const keyOf = (name: string): string => {
    if (name === "__proto__") return `[${spell(name)}]`;
    return isIdentifierName(name) ? name : spell(name);
  };
  const entries = [...byName]
    .filter(([, key]) => key !== rest)
    .map(([name, key]) => `${keyOf(name)}: ${spell(key)}`);
  return `{ ${[...entries, `_: ${spell(rest)}`].join(", ")} }`;
}

/** The options that say all of what the checker has said, by name. Undefined where no options can. */
function optionsFor(claim: UnionClaim, spell: Spell): Map<string, string> | undefined {
  const { facts, type, options } = claim;
  const { tagKey, variants } = facts;
  if (isGeneric(type) && claim.choice !== "exact" && !facts.keyed) return undefined;
  const isOpen = hasUnlistedArm(claim);
  const list: [string, string][] = isOpen
    ? []
    : [["variants", `[${variants.map(({ tag }) => spell(tag)).join(", ")}]`]];
  // A list cannot say which key may hold `undefined`.
  const hasEmptyKey = variants.some(({ sharedKey }) => sharedKey && sharedKey.empty !== "never");
  if (facts.keyed) return isOpen || hasEmptyKey ? undefined : new Map(list);
  if (tagKey === undefined) return new Map([["tag", "false"], ...list]);
  const table = payloadTable(facts, spell);
  if (table === undefined || variants.some(isBare)) return undefined;
  // The table's `_` has to stand for the unlisted tags.
  if (isOpen && (openPayload(facts) === undefined || variants.some(({ tag }) => tag === "_")))
    return undefined;
  const all = new Map([["tag", spell(tagKey)], ["payload", table], ...list]);
  // A field that the user has named for every variant may be absent from some, which a table cannot say.
  if (options.payload !== undefined && typeof options.payload !== "object") all.delete("payload");
  return all;
}

/** The offset after an argument and any parentheses around it. */
function afterArgument(argument: Node, call: t.CallExpression, text: string): number {
  let end = endOf(argument);
  for (const found of text.slice(end, endOf(call) - 1).matchAll(/\/\/.*|\/\*[^]*?\*\/|\)/g))
    if (found[0] === ")") end = endOf(argument) + found.index + 1;
  return end;
}

function mergedInto(object: t.ObjectExpression, options: Map<string, string>, text: string): TextEdit[] {
  const edits: TextEdit[] = [];
  for (const member of object.properties) {
    if (member.type !== "ObjectProperty") continue;
    const name = staticName(member.key, member.computed) ?? "";
    const value = options.get(name);
    options.delete(name);
    if (value !== undefined && name !== "tag")
      edits.push({ start: startOf(member), end: endOf(member), text: `${name}: ${value}` });
  }
  if (options.size === 0) return edits;
  const added = [...options].map(([name, value]) => `${name}: ${value}`);
  const last = object.properties.at(-1);
  if (!last) return [{ start: startOf(object) + 1, end: startOf(object) + 1, text: ` ${added.join(", ")} ` }];
  const gap = /\r?\n[ \t]*$/.exec(text.slice(startOf(object), startOf(last)))?.[0] ?? " ";
  return [
    ...edits,
    { start: endOf(last), end: endOf(last), text: added.map((entry) => `,${gap}${entry}`).join("") },
  ];
}

/** The edits that give a call the options which free it of its type. Undefined where there are none. */
export function optionEdits(claim: UnionClaim, text: string): TextEdit[] | undefined {
  const options = claim.dispatch && optionsFor(claim, speller(text));
  if (!claim.dispatch || !options) return undefined;
  const { call, written } = claim.dispatch;
  if (written) return mergedInto(unwrap(written) as t.ObjectExpression, options, text);
  const at = afterArgument(call.arguments.at(-1) as Node, call, text);
  const entries = [...options].map(([name, value]) => `${name}: ${value}`);
  return [{ start: at, end: at, text: `, { ${entries.join(", ")} }` }];
}

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  return [...edits]
    .sort((a, b) => b.start - a.start)
    .reduce((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
}
