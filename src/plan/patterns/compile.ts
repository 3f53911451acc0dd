/** Writes the steps of a pattern as one expression. */
import * as js from "../js";
import type { Expression } from "../nodes";
import { ofType } from "./checks";
import { compileCollection } from "./collections";
import { Conjunction, TRUE } from "./conjunction";
import { runsCode, selectionKeys, type Pattern, type Scope } from "./model";
import type { Compiled, Selections } from "./selections";
import { stepsOf, type Parts, type Place, type Read, type Step } from "./steps";

/** The code for each place that has been read. Unless it is used only once, it can be written any number of times. */
export type Values = Map<Place, Expression>;

/** The root of a pattern that is compiled by itself, as that for an item is. */
const ITEM: Place = "item";

function usesOf(step: Step, place: Place): number {
  if (step.kind === "commit") return 0;
  if (step.kind === "read") return step.owner === place ? (step.repeatsOwner ? 2 : 1) : 0;
  if (step.place !== place) return 0;
  if (step.kind === "select") return 1;
  const { pattern } = step;
  if (pattern.kind === "check") return pattern.repeatsValue ? 2 : 1;
  return /^(?:literal|value|when|foreign)$/.test(pattern.kind) ? 1 : 2;
}

export const stepRunsCode = (step: Step): boolean => step.kind === "test" && runsCode(step.pattern);

export class Compiler {
  constructor(
    private readonly scope: Scope,
    /** Some test runs the user's code, which can change the subject. */
    private readonly mayChange: boolean,
    /** Set where the subject is never made. */
    private readonly parts?: Parts,
  ) {}

  /** `commit` takes the selections that have to outlast a later failure. */
  steps(
    steps: readonly Step[],
    values: Values,
    {
      keepsReads = false,
      commit,
    }: { keepsReads?: boolean; commit?: (all: Conjunction, made: Selections) => void } = {},
  ): Compiled {
    const all = new Conjunction();
    const selections: Selections = new Map();
    for (const [index, step] of steps.entries()) {
      if (step.kind === "commit") commit?.(all, selections);
      else if (step.kind === "select")
        selections.set(step.key, { value: values.get(step.place) as Expression });
      else if (step.kind === "read")
        this.read(step, keepsReads ? undefined : steps.slice(index + 1), values, all);
      else {
        const compiled = this.test(step.pattern, step.place, values);
        all.require(compiled.test);
        for (const [key, selection] of compiled.selections) selections.set(key, selection);
      }
    }
    return { test: all.expression, selections };
  }

  /** A part goes into a variable, unless one use of it can read it just as well. */
  private read(step: Read, later: readonly Step[] | undefined, values: Values, all: Conjunction): void {
    const value = step.from(values.get(step.owner) as Expression);
    const uses = later?.reduce((count, other) => count + usesOf(other, step.place), 0) ?? 2;
    const [next] = later ?? [];
    const isUsedAtOnce = next?.kind === "test" && next.place === step.place;
    if (uses === 0 || (uses === 1 && (isUsedAtOnce || !this.mayChange)))
      return void values.set(step.place, value);
    const variable = this.scope.variable(step.hint);
    all.assign(variable, value);
    values.set(step.place, variable);
  }

  private whole(pattern: Pattern, place: Place, values: Values): Compiled {
    return this.steps(stepsOf(pattern, place, this.parts), new Map(values));
  }

  private test(pattern: Pattern, place: Place, values: Values): Compiled {
    const value = values.get(place) as Expression;
    if (pattern.kind === "or") return this.union(pattern, place, values);
    if (pattern.kind === "optional") return this.optional(this.whole(pattern.inner, place, values), value);
    if (!("item" in pattern)) return { test: this.plainTest(pattern, place, values), selections: new Map() };
    const compile = (part: Pattern, item: Expression): Compiled =>
      this.whole(part, ITEM, new Map([[ITEM, item]]));
    return compileCollection(pattern, value, compile, this.scope);
  }

  private plainTest(pattern: Pattern, place: Place, values: Values): Expression {
    const { scope } = this;
    // A guard that takes no argument needs no subject.
    const value = values.get(place) ?? js.UNDEFINED;
    const isSame = (other: Expression): Expression => js.invoke(scope.global("Object"), "is", value, other);
    switch (pattern.kind) {
      case "check":
        return pattern.test(value, scope);
      case "literal": {
        const other = js.literal(pattern.value);
        return pattern.value === 0 || Number.isNaN(pattern.value) ? isSame(other) : js.equals(value, other);
      }
      case "value": {
        const other = scope.code(pattern.node);
        return pattern.compares === "strictly" ? js.equals(value, other) : isSame(other);
      }
      case "foreign":
        return pattern.key === undefined
          ? js.call(scope.helper("matches"), value, scope.code(pattern.node))
          : js.call(scope.helper("matchesField"), value, js.literal(pattern.key), scope.code(pattern.node));
      case "when":
        return scope.call(pattern.predicate, value);
      case "not":
        return js.not(this.whole(pattern.inner, place, values).test);
      case "either": {
        const [first, guard, second] = pattern.parts.map((part) => this.whole(part, place, values).test);
        const isPattern = js.not(ofType("function").test(scope.code(pattern.node), scope));
        const [passes, matches] = [guard, second] as [Expression, Expression];
        return js.choose(first as Expression, js.anyOf([isPattern, passes]), js.allOf([isPattern, matches]));
      }
      default:
        throw new Error(`A pattern of the kind ${pattern.kind} is made of steps`);
    }
  }

  /** In the place of `undefined`, every key is selected as `undefined`. */
  private optional(inner: Compiled, value: Expression): Compiled {
    const isAbsent = js.isUndefined(value);
    const selections: Selections = new Map();
    for (const [key, selection] of inner.selections) {
      selections.set(key, {
        value: selection.value === value ? value : js.choose(isAbsent, js.UNDEFINED, selection.value),
        when: selection.when && js.anyOf([isAbsent, selection.when]),
      });
    }
    return { test: inner.test === TRUE ? TRUE : js.anyOf([isAbsent, inner.test]), selections };
  }

  /** Every key starts as `undefined`, and keeps what an alternative has selected before it failed. */
  private union(pattern: Pattern & { parts: readonly Pattern[] }, place: Place, values: Values): Compiled {
    const variables = new Map(selectionKeys(pattern).map((key) => [key, this.scope.variable("selected")]));
    const commit = (all: Conjunction, made: Selections): void => {
      for (const [key, { value, when }] of made) {
        const variable = variables.get(key) as Expression;
        all.assign(variable, when ? js.choose(when, value, variable) : value);
      }
      made.clear();
    };
    const tests = pattern.parts.map(
      (part) => this.steps(stepsOf(part, place, this.parts), new Map(values), { commit }).test,
    );
    const cleared = [...variables.values()].map((variable) => js.assign(variable, js.UNDEFINED));
    const test = tests.length > 0 ? js.anyOf(tests) : js.literal(false);
    return {
      test: cleared.length > 0 ? js.sequence([...cleared, test]) : test,
      selections: new Map([...variables].map(([key, value]) => [key, { value }])),
    };
  }
}
