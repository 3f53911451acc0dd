/** Points a file's imports of this package's types at a copy of them in the output tree. */
import { readFileSync } from "node:fs";
import type * as t from "@babel/types";
import { dirname, join, relative } from "pathe";
import { fileJob } from "../../node/job";
import { MACRO_MODULE, mentionsMacros, PATTERN_LIBRARY, PATTERN_MACRO } from "../../read/macro-module";
import { endOf, moduleName, startOf, walk, type Node } from "../../read/syntax/ast";
import { dialectOf, parseComments, parseProgram } from "../../read/syntax/parse";

/** Written by `scripts/bundle-types.mjs`. */
interface Declaration {
  readonly name: string;
  readonly text: string;
  readonly uses: readonly string[];
}

/** The text between the quotes of a specifier, and the names that are taken from it. */
interface Mention {
  readonly start: number;
  readonly end: number;
  readonly names: readonly string[];
  /** Another package that has those names. */
  readonly library?: string;
}

export interface Redirected {
  readonly code: string;
  readonly names: readonly string[];
}

const EVERY_NAME = "*";
const IN_JSDOC =
  /(?<=(?:\bimport\(|@import\s[^"']*?\bfrom)\s*["'])enum-forward\/macro(?=["'](?:\)\.(\w+))?)/g;
const HEADER =
  "// Written by `enum-forward build`: the types of enum-forward (MIT licence) that this tree uses.";

/**
 * Not a `.d.ts`, which `tsc` would leave out of what it emits. CommonJS cannot import an ES module's types,
 * so it has a copy of its own.
 */
export const typesFileFor = (name: string): string =>
  /\.c[jt]s$/.test(name) ? "enum-forward-types.cts" : "enum-forward-types.ts";

/** A namespace that is used whole, as in `export type { macros }`, needs every name. */
function membersOf(namespace: t.Identifier, program: Node, code: string): string[] {
  // The text also has the uses in JSDoc.
  const uses = [...code.matchAll(/([\p{ID_Continue}$]+)\s*\.\s*(?=(\w+))/gu)];
  const members = uses.filter(([, name]) => name === namespace.name).flatMap(([, , member]) => member ?? []);
  walk(program, (node, parent) => {
    if (node.type !== "Identifier" || node.name !== namespace.name || node === namespace) return;
    members.push(parent?.type === "TSQualifiedName" ? parent.right.name : EVERY_NAME);
  });
  return members;
}

function namesTakenBy(node: Node, program: Node, code: string): string[] {
  if (node.type === "TSImportType")
    return [node.qualifier?.type === "Identifier" ? node.qualifier.name : EVERY_NAME];
  if (node.type !== "ImportDeclaration" && node.type !== "ExportNamedDeclaration") return [EVERY_NAME];
  return node.specifiers.flatMap((specifier) => {
    if (specifier.type === "ImportSpecifier") return moduleName(specifier.imported);
    if (specifier.type === "ExportSpecifier") return moduleName(specifier.local);
    return specifier.type === "ImportNamespaceSpecifier"
      ? membersOf(specifier.local, program, code)
      : EVERY_NAME;
  });
}

function specifierOf(node: Node): t.Node | null | undefined {
  if (node.type === "TSImportType") return node.argument;
  if (node.type === "TSExternalModuleReference") return node.expression;
  return "source" in node ? node.source : undefined;
}

function mentionsIn(code: string, path: string): Mention[] {
  const dialect = dialectOf(path);
  const mentions: Mention[] = [];
  const program = parseProgram(code, 0, dialect);
  walk(program, (node) => {
    const specifier = specifierOf(node);
    if (specifier?.type !== "StringLiteral") return;
    const place = { start: startOf(specifier) + 1, end: endOf(specifier) - 1 };
    if (specifier.value === PATTERN_MACRO) mentions.push({ ...place, names: [], library: PATTERN_LIBRARY });
    else if (MACRO_MODULE.test(specifier.value))
      mentions.push({ ...place, names: namesTakenBy(node, program, code) });
  });
  for (const { start, text } of dialect.typescript ? [] : parseComments(code, dialect))
    for (const { 0: specifier, 1: name = EVERY_NAME, index } of text.matchAll(IN_JSDOC))
      mentions.push({ start: start + index, end: start + index + specifier.length, names: [name] });
  return mentions;
}

/** `name` is the file's path within the tree. */
export function redirectTypes(code: string, name: string): Redirected {
  // A component's markup is blank here, and its scripts keep their offsets.
  const { text: script, path } = fileJob(code, { filename: name });
  const mentions = mentionsMacros(script) ? mentionsIn(script, path) : [];
  const target = relative(dirname(`/${name}`), `/${typesFileFor(name).replace(/ts$/, "js")}`);
  const specifier = target.startsWith("../") ? target : `./${target}`;
  for (const { start, end, library } of mentions.sort((a, b) => b.start - a.start))
    code = code.slice(0, start) + (library ?? specifier) + code.slice(end);
  const own = mentions.filter(({ library }) => library === undefined);
  // The file has to exist even where nothing is taken from it.
  return { code, names: own.flatMap(({ names }) => (names.length > 0 ? names : ["Empty"])) };
}

/** A module that declares these names, and whatever they rest on. */
export function typesModule(names: readonly string[]): string {
  const all = JSON.parse(readFileSync(join(__dirname, "declarations.json"), "utf8")) as Declaration[];
  const needed = new Set(names.includes(EVERY_NAME) ? all.map(({ name }) => name) : names);
  for (const wanted of needed)
    for (const used of all.find(({ name }) => name === wanted)?.uses ?? []) needed.add(used);
  const texts = all.filter(({ name }) => needed.has(name)).map(({ text }) => text);
  return `${[HEADER, ...texts].join("\n\n")}\n`;
}
