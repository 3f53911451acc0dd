import fs from "node:fs";
import { join, sep } from "node:path";
import { SOURCE_FILE } from "../../node/source-files";
import { mentionsMacros } from "../../read/macro-module";
import { loadEngine } from "./node-bundle";
import type { Watch } from "./node-engine";

/** A file with macros, as Node is to run it. */
export interface Expanded {
  readonly file: string;
  readonly source: string;
  /** With an inline source map. */
  readonly code: string;
}

/** For a package that is linked, and so lies outside `node_modules`. */
const OWN_FOLDER = join(__dirname, "../../../");
// Before anything is put in its place.
const { readFileSync } = fs;

/** Packages are published with their macros expanded, and reading each of their files twice would be slow. */
export const isUsersScript = (file: string): boolean =>
  SOURCE_FILE.test(file) && !file.includes(`${sep}node_modules${sep}`) && !file.startsWith(OWN_FOLDER);

export function readScript(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch {
    // Another hook may make it up, and else Node reports it.
    return "";
  }
}

let engine: ReturnType<typeof loadEngine> | undefined;

/** Undefined for a file without macros. A program that has none never loads the engine. */
export function expandScript(file: string, source: string, watch: Watch): Expanded | undefined {
  if (!mentionsMacros(source)) return undefined;
  const code = (engine ??= loadEngine()).expandForNode(file, source, watch);
  return code === undefined ? undefined : { file, source, code };
}
