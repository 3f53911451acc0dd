import { stringsIn, type Json } from "./files";

export function splitPackageName(specifier: string): { name: string; subpath: string } {
  const parts = specifier.split("/");
  const length = specifier.startsWith("@") ? 2 : 1;
  return { name: parts.slice(0, length).join("/"), subpath: [".", ...parts.slice(length)].join("/") };
}

/** Applies a map like `paths` or `typesVersions`: an exact key wins, then the longest prefix before `*`. */
export function mapByPattern(map: Json, specifier: string): string[] {
  if (Object.hasOwn(map, specifier)) return stringsIn(map[specifier]);
  const [best] = Object.keys(map)
    .map((key) => ({ key, parts: key.split("*") }))
    .filter(({ key, parts: [prefix = "", suffix] }) => {
      return (
        suffix !== undefined &&
        specifier.length >= key.length - 1 &&
        specifier.startsWith(prefix) &&
        specifier.endsWith(suffix)
      );
    })
    .sort((a, b) => b.key.indexOf("*") - a.key.indexOf("*"));
  if (!best) return [];
  const [prefix = "", suffix = ""] = best.parts;
  const matched = specifier.slice(prefix.length, specifier.length - suffix.length);
  return stringsIn(map[best.key]).map((target) => target.replace("*", () => matched));
}

/** The compiler version that `typesVersions` and `types@` conditions are matched against. */
const TYPESCRIPT = 6_000;

export function acceptsCurrentTypeScript(range: string): boolean {
  return range.split("||").some((alternative) =>
    [...alternative.matchAll(/([<>]?=?)\s*(\d+)(?:\.(\d+))?[\w.-]*/g)].every(
      ([, operator = "", major, minor]) => {
        const difference = TYPESCRIPT - (Number(major) * 1000 + Number(minor ?? 0));
        if (difference === 0) return operator !== "<" && operator !== ">";
        return operator.startsWith(difference > 0 ? ">" : "<");
      },
    ),
  );
}
