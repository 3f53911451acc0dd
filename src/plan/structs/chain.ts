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
  /** An argument of `builder(...)`. All of those are evaluated before any is converted. */
  readonly opening?: boolean;
  readonly place: Node;
}

export interface Chain {
  readonly calls: readonly (ChainedCall & { readonly name: string })[];
  /** The call of `build`, where the chain ends in one. */
  readonly end?: ChainedCall;
}

/** The calls that follow `start`, as far as their names are written out. */
export function chainAfter(context: Context, start: t.CallExpression, build: string, stop?: string): Chain {
  const calls: Chain["calls"][number][] = [];
  for (
    let next = methodCallOn(context, start);
    next?.name !== undefined && next.name !== stop;
    next = methodCallOn(context, next.call)
  ) {
    if (next.name === build) return { calls, end: next };
    calls.push({ ...next, name: next.name });
  }
  return { calls };
}

function checkArguments({ field, args, place }: Step, setter: string): void {
  const isWrong = field.flag ? args.length > 0 : !field.into && args.length !== 1;
  if (isWrong)
    throw macroError(
      "bad-call",
      place,
      `The setter \`${setter}\` takes ${field.flag ? "no argument" : "one argument"}`,
      `.${setter}(${field.flag ? "" : "value"})`,
    );
}

export function stepsOf(struct: Struct, { calls }: Chain): Step[] {
  const setters = new Map(
    struct.fields.flatMap((field) =>
      [field.setter, field.maybeSetter].flatMap((name) =>
        name === undefined ? [] : [[name, field] as const],
      ),
    ),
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
    const step = { field, args: call.arguments, maybe: name !== field.setter, place: member.property };
    if (!hasSpread(step)) checkArguments(step, name);
    return step;
  });
}

export const hasSpread = ({ args }: Step): boolean =>
  args.some((argument) => argument.type === "SpreadElement");

/** The first thing wrong with the calls. A chain without `end` may still be completed elsewhere. */
export function problemIn(
  struct: Struct,
  steps: readonly Step[],
  end: ChainedCall | undefined,
): MacroError | undefined {
  const counts = new Map<StructField, number>();
  for (const { field, place } of steps) {
    const count = (counts.get(field) ?? 0) + 1;
    counts.set(field, count);
    if (!field.repeat && count > 1) return macroError("repeated-field", place, field.name);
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
  const short = struct.fields.find((field) => field.repeat && (counts.get(field) ?? 0) < field.repeat.min);
  return (
    short?.repeat &&
    macroError("bad-count", end.member.property, short.name, counts.get(short) ?? 0, boundsOf(short.repeat))
  );
}
