/** What jest's own extractor passes over: `import type`, `export type`, and a reference to a file. */
const TYPE_IMPORT = /\b(?:import|export)\s+type\s[^'";]*?\bfrom\s*(["'])(.+?)\1/g;
const REFERENCE = /^\/\/\/\s*<reference\s+path\s*=\s*(["'])(.+?)\1/gm;

/** jest tries neither `.d.ts` nor a `.ts` file for `./a.js`. It drops a name that leads nowhere. */
function withTypeFiles(specifier: string): string[] {
  if (!specifier.startsWith(".")) return [specifier];
  const stem = specifier.replace(/\.js$/, "");
  return [specifier, stem, `${stem}.d.ts`, `${stem}/index.d.ts`];
}

/**
 * For the option `dependencyExtractor`, by which `--watch` and `--findRelatedTests` choose tests. It counts
 * the types of every file, since jest keeps each file's answer, and a union can lie several imports away.
 */
export function extract(
  code: string,
  _path: string,
  byDefault: (code: string) => Iterable<string>,
): Set<string> {
  const types = [...code.matchAll(TYPE_IMPORT)].map((found) => found[2] as string);
  const references = [...code.matchAll(REFERENCE)].map((found) => `./${found[2]}`);
  return new Set([...byDefault(code), ...types, ...references].flatMap(withTypeFiles));
}
