import { stringsIn, type Json } from "./files";

export function splitPackageName(specifier: string): { name: string; subpath: string } {
  const parts = specifier.split("/");
  const length = specifier.startsWith("@") ? 2 : 1;
  return { name: parts.slice(0, length).join("/"), subpath: [".", ...parts.slice(length)].join("/") };
}

/** The folder of a package under `@types`. */
export const typesPackageName = (name: string): string => name.replace(/^@([^/]*)\//, "$1__");

/** What the one `*` of `pattern` stands for in `text`. Undefined where they do not match. */
export function starIn(pattern: string, text: string): string | undefined {
  const [prefix = "", suffix, extra] = pattern.split("*");
  if (suffix === undefined || extra !== undefined || text.length < pattern.length - 1) return undefined;
  if (!text.startsWith(prefix) || !text.endsWith(suffix)) return undefined;
  return text.slice(prefix.length, text.length - suffix.length);
}

/** An exact match wins, then the longest prefix before `*`, then the first. */
export function bestPattern(patterns: readonly string[], text: string): string | undefined {
  if (patterns.includes(text)) return text;
  let best: string | undefined;
  for (const pattern of patterns) {
    if (starIn(pattern, text) === undefined) continue;
    if (best === undefined || pattern.indexOf("*") > best.indexOf("*")) best = pattern;
  }
  return best;
}

export interface Substitution {
  readonly path: string;
  /** The map itself spells out an extension, so it names this very file. */
  readonly isExact: boolean;
}

/** Applies a map like `paths` or `typesVersions`. Undefined where no key matches. */
export function mapByPattern(map: Json, specifier: string): Substitution[] | undefined {
  const key = bestPattern(Object.keys(map), specifier);
  if (key === undefined) return undefined;
  const matched = starIn(key, specifier);
  return stringsIn(map[key]).map((target) => ({
    path: matched === undefined ? target : target.replace("*", () => matched),
    isExact: /\.([cm]?[jt]s|[jt]sx)$/.test(target),
  }));
}

export function firstOf<Item, Found>(
  items: readonly Item[],
  find: (item: Item) => Found | undefined,
): Found | undefined {
  for (const item of items) {
    const found = find(item);
    if (found !== undefined) return found;
  }
  return undefined;
}
