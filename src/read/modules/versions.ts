/** A version as one number that sorts as versions do. */
export type Version = number;

const UNITS = [1_000_000, 1_000, 1] as const;

export const versionOf = (parts: readonly number[]): Version =>
  UNITS.reduce((sum, unit, index) => sum + unit * (parts[index] ?? 0), 0);

export const TYPESCRIPT_6 = versionOf([6]);
const OLDEST_SUPPORTED = versionOf([5, 4]);

/** From the first version, up to but not including the second. */
type Interval = readonly [Version, Version];

const COMPARATOR = /^([<>]=?|[=~^])?((?:\d+|[xX*])(?:\.(?:\d+|[xX*])){0,2})(?:[-+][\w.+-]*)?$/;

/** The numbers of a version, up to its first wildcard. */
export function numbersIn(version: string): number[] {
  return (/^\d+(\.\d+){0,2}/.exec(version)?.[0].split(".") ?? []).map(Number);
}

function intervalOf(comparator: string): Interval | undefined {
  const [, operator = "=", version] = COMPARATOR.exec(comparator) ?? [];
  if (version === undefined) return undefined;
  const parts = numbersIn(version);
  const first = versionOf(parts);
  const after = (kept: number): Version =>
    kept === 0 ? Infinity : versionOf(parts.slice(0, kept)) + (UNITS[kept - 1] ?? 1);
  switch (operator) {
    case "<":
      return [0, first];
    case "<=":
      return [0, after(parts.length)];
    case ">":
      return [after(parts.length), Infinity];
    case ">=":
      return [first, Infinity];
    case "~":
      return [first, after(Math.min(parts.length, 2))];
    case "^":
      return [first, after(Math.min(parts.length, 1))];
    default:
      return [first, after(parts.length)];
  }
}

/** The alternatives of a range. None where any part is malformed. */
function intervalsOf(range: string): Interval[] {
  const intervals: Interval[] = [];
  for (const alternative of range.split("||")) {
    const comparators = alternative.trim().replace(/^(\S+)\s+-\s+(\S+)$/, ">=$1 <=$2") || "*";
    let [from, to] = [0, Infinity];
    for (const comparator of comparators.split(/\s+/)) {
      const interval = intervalOf(comparator);
      if (!interval) return [];
      from = Math.max(from, interval[0]);
      to = Math.min(to, interval[1]);
    }
    intervals.push([from, to]);
  }
  return intervals;
}

/** Whether a range of `typesVersions` holds the compiler. It is asked for its version only where supported ones differ. */
export function rangeHolds(range: string, compiler: () => Version): boolean {
  const intervals = intervalsOf(range);
  const matters = intervals.flat().some((bound) => bound > OLDEST_SUPPORTED && bound !== Infinity);
  const version = matters ? compiler() : OLDEST_SUPPORTED;
  return intervals.some(([from, to]) => from <= version && version < to);
}
