import { isScript } from "../read/scopes/block";
import { ParseFailure } from "../read/syntax/parse";
import { SourceFile } from "../read/syntax/source-file";

const ADDS_TO_OTHERS = /\bdeclare\s+(?:global\b|module\s*["'])|\bexport\s+as\s+namespace\b/;
const IMPORT_OR_EXPORT = /^\s*(?:import|export)\b/m;
const NAMESPACE = /\b(?:namespace|module)\s+[^\s{]+\s*\{/;

/** A script, or a module that adds to the globals or to another module. */
export function reachesEverywhere(path: string, text: string): boolean {
  if (ADDS_TO_OTHERS.test(text) || !IMPORT_OR_EXPORT.test(text)) return true;
  const file = new SourceFile(path, text);
  // The exports may all be a namespace's. Every file of the project comes here, so the others are not scanned.
  if (!file.dialect.ambient && !NAMESPACE.test(text)) return false;
  try {
    return isScript(file);
  } catch (error) {
    if (error instanceof ParseFailure) return true;
    throw error;
  }
}
