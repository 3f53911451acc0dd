import type * as t from "@babel/types";
import { macroError, type MacroError } from "../../errors";
import type { Node } from "../../read/syntax/ast";
import { methodCallOn, type ChainedCall } from "../calls";
import type { Context } from "../context";
import { boundsOf, type Struct, type StructField } from "./struct";

/** One setter call, or one argument of `builder(...)`. */
export interface Step {
  readonly field: StructField;
  readonly args: readonly Node[];
  readonly maybe: boolean;
  /** A call of the setter that the rule `all` names. */
  readonly all?: boolean;
  /** An argument of `builder(...)`. All of those are evaluated before any is converted. */
  readonly opening?: boolean;
  readonly place: Node;
}

export interface Chain {
  readonly calls: readonly (ChainedCall & { readonly name: string })[];
  /** The call of `build`, where the chain ends in one. */
  readonly end?: ChainedCall;
  /** The call of another method that is no setter, where it ends in one. */
  readonly stop?: ChainedCall;
}

export function settersOf({ setter, maybeSetter, all }: StructField): string[] {
  return [setter, maybeSetter, all?.name].filter((name) => name !== undefined);
}

/** The calls that follow `start`, as far as their names are written out. */
export function chainAfter(
  context: Context,
  start: t.CallExpression,
  build: string,
  stops: readonly string[] = [],
): Chain {
  const calls: Chain["calls"][number][] = [];
  for (
    let next = methodCallOn(context, start);
    next?.name !== undefined;
    next = methodCallOn(context, next.call)
  ) {
    if (next.name === build) return { calls, end: next };
    if (stops.includes(next.name)) return { calls, stop: next };
    calls.push({ ...next, name: next.name });
  }
  return { calls };
}

function checkArguments({ field, args, all, place }: Step, setter: string): void {
  const isWrong = field.flag ? args.length > 1 : (all || !field.into) && args.length !== 1;
  if (isWrong)
    throw macroError(
      "bad-call",
      place,
      `The setter \`${setter}\` takes ${field.flag ? "one boolean, or no argument" : "one argument"}`,
      `.${setter}(${field.flag ? "" : all ? "items" : "value"})`,
    );
}

export function stepsOf(struct: Struct, { calls }: Chain): Step[] {
  const setters = new Map(
    struct.fields.flatMap((field) => settersOf(field).map((name) => [name, field] as const)),
  );
  return calls.map(({ name, call, member }) => {
    const field = setters.get(name);
    if (!field)
      throw macroError(
        "unknown-field",
        member.property,
        name,
        struct.fields.flatMap(({ setter }) => setter ?? []),
      );
    const [maybe, all] = [name === field.maybeSetter, name === field.all?.name];
    const step = { field, args: call.arguments, maybe, all, place: member.property };
    if (!hasSpread(step)) checkArguments(step, name);
    return step;
  });
}

export const hasSpread = ({ args }: Step): boolean =>
  args.some((argument) => argument.type === "SpreadElement");

/** The error for a getter that ends a chain in which its field gets no value. */
export function unsetRead(struct: Struct, steps: readonly Step[], { stop }: Chain): MacroError | undefined {
  const field = stop && struct.fields.find(({ getter }) => getter === stop.name);
  if (!stop || !field?.required || steps.some((step) => step.field === field)) return undefined;
  const fix = `Call \`.${field.setter}(...)\` before \`.${field.getter}()\`.`;
  return macroError("missing-field", stop.member.property, [field.name], fix);
}

/** The first thing wrong with the calls. A chain without `end` may still be completed elsewhere. */
export function problemIn(
  struct: Struct,
  steps: readonly Step[],
  end: ChainedCall | undefined,
): MacroError | undefined {
  const counts = new Map<StructField, number>();
  for (const { field, place } of steps.filter(({ all }) => !all)) {
    const count = (counts.get(field) ?? 0) + 1;
    counts.set(field, count);
    if (!field.repeat && !field.overwritable && count > 1)
      return macroError("repeated-field", place, field.name);
    if (field.repeat && count > field.repeat.max)
      return macroError("bad-count", place, field.name, count, boundsOf(field.repeat));
  }
  if (!end) return undefined;
  const missing = struct.fields.filter((field) => field.required && !counts.has(field));
  const calls = missing
    .slice(0, 3)
    .map(({ setter }) => `\`.${setter}(...)\``)
    .join(" and ");
  if (missing.length > 0)
    return macroError(
      "missing-field",
      end.member.property,
      missing.map(({ name }) => name),
      `Call ${calls} before \`.${struct.build}()\`.`,
    );
  const isCounted = (field: StructField): boolean => !steps.some((step) => step.all && step.field === field);
  const short = struct.fields.find(
    (field) => field.repeat && (counts.get(field) ?? 0) < field.repeat.min && isCounted(field),
  );
  return (
    short?.repeat &&
    macroError("bad-count", end.member.property, short.name, counts.get(short) ?? 0, boundsOf(short.repeat))
  );
}
