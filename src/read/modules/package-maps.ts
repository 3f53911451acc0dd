import { asJson, type Json } from "./files";
import { firstOf, starIn } from "./patterns";

const FORBIDDEN_SEGMENT = /(^|\/)(\.\.?|node_modules)(\/|$)/;

/** The entry of `exports` or `imports` that a name falls under. */
interface Match {
  readonly value: unknown;
  /** Puts the rest of the name into a target. Undefined where the target cannot take it. */
  readonly fill: (target: string) => string | undefined;
}

const prefixLength = (key: string): number => key.indexOf("*") + 1 || key.length;

/** The longer prefix first, then a pattern before a folder, then the longer key. */
function bySpecificity(a: string, b: string): number {
  return (
    prefixLength(b) - prefixLength(a) ||
    Number(b.includes("*")) - Number(a.includes("*")) ||
    b.length - a.length
  );
}

function matchIn(map: Json, name: string): Match | undefined {
  if (Object.hasOwn(map, name) && !/\*|\/$/.test(name)) return { value: map[name], fill: (target) => target };
  const restFor = (key: string): string | undefined =>
    starIn(key, name) ?? (key.endsWith("/") && name.startsWith(key) ? name.slice(key.length) : undefined);
  const [key] = Object.keys(map)
    .filter((candidate) => restFor(candidate) !== undefined)
    .sort(bySpecificity);
  if (key === undefined) return undefined;
  const rest = restFor(key) ?? "";
  const fill = (target: string): string | undefined => {
    if (FORBIDDEN_SEGMENT.test(rest)) return undefined;
    if (key.includes("*")) return target.replaceAll("*", () => rest);
    return rest === "" || target.endsWith("/") ? target + rest : undefined;
  };
  return { value: map[key], fill };
}

/** `exports` by subpath, also where it is written as the main entry alone. */
export function exportsOf(manifest: Json): Json {
  const map = asJson(manifest.exports);
  return map && Object.keys(map).some((key) => key.startsWith(".")) ? map : { ".": manifest.exports };
}

export const staysInPackage = (target: string): boolean =>
  target.startsWith("./") && !FORBIDDEN_SEGMENT.test(target.slice(2));

/** The targets that a map gives for a name, best first. Null stands where the map refuses the name. */
export function targetsIn(
  map: Json,
  name: string,
  applies: (condition: string) => boolean,
): (string | null)[] {
  const match = matchIn(map, name);
  const flatten = (value: unknown): (string | null)[] => {
    if (value === null) return [null];
    if (typeof value === "string") return [match?.fill(value)].filter((target) => target !== undefined);
    if (Array.isArray(value)) return value.flatMap(flatten);
    return Object.entries(asJson(value) ?? {}).flatMap(([condition, inner]) =>
      condition === "default" || applies(condition) ? flatten(inner) : [],
    );
  };
  return flatten(match?.value);
}

/** The first target that `load` finds a file for. Null where a refusal comes before it, and `heedsRefusal`. */
export function firstTarget(
  targets: readonly (string | null)[],
  load: (target: string) => string | undefined,
  heedsRefusal: () => boolean,
): string | null | undefined {
  return firstOf(targets, (target) => {
    if (target !== null) return load(target);
    return heedsRefusal() ? null : undefined;
  });
}
