import { bestPattern, splitPackageName } from "../modules/patterns";
import type { SourceFile } from "../syntax/source-file";

const DECLARED_MODULE = /\bdeclare\s+module\s*["']([^"']+)/y;

/** The specifiers of the `declare module` blocks in a file's text, and perhaps more. */
export function declaredModules({ mentions }: SourceFile): string[] {
  const found = mentions.matches("declare", DECLARED_MODULE);
  return [...new Set(found.map(([, specifier = ""]) => specifier))];
}

/** The pattern, among those that `files` declare, that fits an import best. */
export function patternFor(specifier: string, files: readonly SourceFile[]): string | undefined {
  const patterns = files.flatMap(declaredModules).filter((name) => name.includes("*"));
  return bestPattern(patterns, specifier);
}

/** As `types/pkg.d.ts` and `types/org__pkg/index.d.ts` are after `@org/pkg`. */
export function isNamedAfter(path: string, specifier: string): boolean {
  const word = splitPackageName(specifier).name.replace(/.*\//, "");
  return path.split("/").slice(-2).join("/").includes(word);
}
