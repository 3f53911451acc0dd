/**
 * Makes the steps that several arms open with once. The first arm that has them is the first to be tried, so
 * nothing is read that the library would not read.
 */
import * as js from "../js";
import type { Expression } from "../nodes";
import { stepRunsCode, type Compiler, type Values } from "./compile";
import { allOf, TRUE } from "./conjunction";
import { hasPart, idOf, rejectsUndefined, type Pattern } from "./model";
import type { Read, Step } from "./steps";

/** What is left of an arm's steps. */
export interface Rest {
  /** A variable that says whether the steps before these have passed. */
  readonly passed: Expression;
  readonly steps: readonly Step[];
  readonly values: Values;
}

/** A run of steps that some arms open with. */
interface Opening {
  readonly longer: Map<string, Opening>;
  arms: number;
  /** How many of them go on to a test that `undefined` fails, so that one variable can stand for the whole run. */
  probes: number;
  /** Each of those tests lists strings, none of them empty. */
  wantsText: boolean;
  /** The variable for the run, and what has been read once it has passed. */
  made?: { readonly variable: Expression; readonly values: Values };
}

const newOpening = (): Opening => ({ longer: new Map(), arms: 0, probes: 0, wantsText: true });

function isProbe(step: Step | undefined, next: Step | undefined): step is Read {
  return (
    step?.kind === "read" &&
    next?.kind === "test" &&
    next.place === step.place &&
    rejectsUndefined(next.pattern)
  );
}

const listsText = (pattern: Pattern): boolean =>
  pattern.kind === "or"
    ? pattern.parts.every(listsText)
    : pattern.kind === "literal" && typeof pattern.value === "string" && pattern.value !== "";

/** The openings of an arm, one for each step up to the first that runs code or selects. */
function openingsOf(steps: readonly Step[], root: Opening): Opening[] {
  const openings: Opening[] = [];
  for (const [index, step] of steps.entries()) {
    if (
      step.kind !== "read" &&
      (step.kind !== "test" || stepRunsCode(step) || hasPart(step.pattern, "select"))
    )
      break;
    const id = step.kind === "read" ? step.place : `${step.place}: ${idOf(step.pattern)}`;
    const { longer } = openings.at(-1) ?? root;
    const opening = longer.get(id) ?? newOpening();
    longer.set(id, opening);
    opening.arms++;
    const next = steps[index + 1];
    if (next?.kind === "test" && isProbe(step, next)) {
      opening.probes++;
      opening.wantsText &&= listsText(next.pattern);
    }
    openings.push(opening);
  }
  return openings;
}

/** Whether the outcome of the run is worth a variable: the arms part here, and it is more than one comparison. */
function isWorthKeeping(opening: Opening, next: Opening | undefined, run: readonly Step[]): boolean {
  const last = run.at(-1);
  if (last?.kind !== "test" || opening.arms < 2 || next?.arms === opening.arms) return false;
  return run.length > 1 || !/^(?:literal|value)$/.test(last.pattern.kind);
}

/** For each arm, its openings. An arm that runs the user's code is the last to share with those before it. */
function allOpenings(arms: readonly (readonly Step[])[]): Opening[][] {
  let root = newOpening();
  return arms.map((steps) => {
    const openings = openingsOf(steps, root);
    if (steps.some(stepRunsCode)) root = newOpening();
    return openings;
  });
}

/** Evaluates a value at the start of an arm, and gives the variable that holds it. */
type Hold = (arm: number, hint: string, value: Expression) => Expression;

/** The value of a run's variable: its outcome, or for a probe the last read, in place of which it fails every test. */
function valueOf(
  compiler: Compiler,
  { passed, steps, values }: Rest,
  probe: Read | undefined,
  { wantsText }: Opening,
): Expression {
  const { test } = compiler.steps(probe ? steps.slice(0, -1) : steps, values, { keepsReads: true });
  const outcome = allOf([passed, test]);
  if (!probe) return outcome;
  // V8 compares strings by their address only where it has met nothing else.
  return js.choose(
    outcome,
    probe.from(values.get(probe.owner) as Expression),
    wantsText ? js.literal("") : js.UNDEFINED,
  );
}

export function shareSteps(
  arms: readonly (readonly Step[])[],
  given: Values,
  compiler: Compiler,
  hold: Hold,
): Rest[] {
  return allOpenings(arms).map((openings, arm) => {
    const steps = arms[arm] as readonly Step[];
    let [from, passed, values] = [0, TRUE, new Map(given)];
    for (const [index, opening] of openings.entries()) {
      const step = steps[index];
      const run = steps.slice(from, index + 1);
      const probe = opening.probes > 1 && isProbe(step, steps[index + 1]) ? step : undefined;
      if (!probe && !isWorthKeeping(opening, openings[index + 1], run)) continue;
      if (!opening.made) {
        const value = valueOf(compiler, { passed, steps: run, values }, probe, opening);
        opening.made = { variable: hold(arm, probe?.hint ?? "passed", value), values };
        if (probe) values.set(probe.place, opening.made.variable);
      }
      [from, passed, values] = [
        index + 1,
        probe ? TRUE : opening.made.variable,
        new Map(opening.made.values),
      ];
    }
    return { passed, steps: steps.slice(from), values };
  });
}
