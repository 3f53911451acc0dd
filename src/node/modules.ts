/** What every route that is handed modules has in common: which of them are ours, and what becomes of those. */
import { macroError } from "../errors";
import { hasWork, MACRO_MODULE } from "../read/macro-module";
import { dialectOf } from "../read/syntax/parse";
import { expand, type ExpandOptions, type Expansion } from "./expand";
import { COMPONENT_FILE, fileOf, SOURCE_FILE } from "./source-files";

/** A script, also one that a plugin has taken from another file, as with `index.html?html-proxy&index=0.js`. */
const SCRIPT_ID = /\.[cm]?[jt]sx?(?:$|[?&])/;
/** A query that asks for a file's text or address, and not for its code. */
const ASSET_QUERY = /[?&](?:raw|url)(?:$|[&=])/;
/** A component's style or template, as a module of its own. */
const OTHER_BLOCK = /[?&]type=(?!script)/;

/** False for an asset, for a file that is imported as text, and for a declaration file. */
export function isCode(id: string): boolean {
  const file = fileOf(id);
  if (ASSET_QUERY.test(id) || dialectOf(file).ambient) return false;
  return COMPONENT_FILE.test(file) ? !OTHER_BLOCK.test(id) : SCRIPT_ID.test(id);
}

/** `expand`, or one of its variants for a host with special needs. */
export type Form = (source: string, options: ExpandOptions) => Expansion;

/** Expands a module if it is ours, and else gives undefined. */
export function expandModule(
  source: string,
  id: string,
  options: ExpandOptions,
  form: Form = expand,
): Expansion | undefined {
  if (!hasWork(source, options) || !isCode(id)) return undefined;
  const expansion = form(source, { ...options, filename: fileOf(id) });
  return expansion.map ? expansion : undefined;
}

export const IN_A_SCRIPT = "Move the macro calls to a .ts or .js file, and import that.";
const LIST_FIRST = "List the enum-forward plugin before any plugin that loads or compiles this file.";

/**
 * The message for an import that a bundler has met after the transforms, if it is one of the macros. A
 * declaration file imports only types.
 */
export function unexpandedImport(specifier: string, importer: string | undefined): string | undefined {
  const file = fileOf(importer ?? "");
  if (!MACRO_MODULE.test(specifier) || dialectOf(file).ambient) return undefined;
  const fix = SOURCE_FILE.test(file) ? LIST_FIRST : IN_A_SCRIPT;
  return macroError("not-expanded", {}, file || "The entry point", fix).message;
}
