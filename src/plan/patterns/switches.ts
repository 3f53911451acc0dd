import * as js from "../js";
import type { Expression } from "../nodes";
import { TRUE } from "./conjunction";
import { idOf, type Pattern, type Scope } from "./model";
import type { Rest } from "./sharing";

type Label = Pattern & { kind: "literal" | "value" };

/** The values that a pattern lists, if `case` compares each as the library does, the sign of a zero apart. */
function labelsOf(pattern: Pattern): Label[] | undefined {
  if (pattern.kind === "value") return pattern.compares === "bySameValue" ? undefined : [pattern];
  if (pattern.kind === "literal")
    return Number.isNaN(pattern.value) || Object.is(pattern.value, -0) ? undefined : [pattern];
  if (pattern.kind !== "or") return undefined;
  const lists = pattern.parts.map(labelsOf);
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

const isZero = (label: Label): boolean =>
  label.kind === "value" ? label.compares === "asZero" : label.value === 0;

export interface Switch {
  readonly tag: Expression;
  /** For each arm. Empty where the arms before it have taken all its values. */
  readonly tests: readonly Expression[][];
}

/** The arms as a `switch`, if all that is left of each is a list of values for one and the same tag. */
export function asSwitch(arms: readonly Rest[], scope: Scope): Switch | undefined {
  const lists: Label[][] = [];
  const tags = new Set<Expression | undefined>();
  for (const { passed, steps, values } of arms) {
    const [step, extra] = steps.filter(({ kind }) => kind === "read" || kind === "test");
    const labels = step?.kind === "test" && !extra && passed === TRUE ? labelsOf(step.pattern) : undefined;
    if (!labels || step?.kind !== "test") return undefined;
    lists.push(labels);
    tags.add(values.get(step.place));
  }
  const [tag, other] = tags;
  if (!tag || other || new Set(lists.flat().map(idOf)).size < 2) return undefined;
  const seen = new Set<string>();
  const isNew = (label: Label): boolean => !seen.has(idOf(label)) && Boolean(seen.add(idOf(label)));
  const codeOf = (label: Label): Expression =>
    label.kind === "value" ? scope.code(label.node) : js.literal(label.value);
  const [zero, otherZero] = new Map(
    lists
      .flat()
      .filter(isZero)
      .map((label) => [idOf(label), label]),
  ).values();
  if (otherZero) return undefined;
  // A zero of the other sign becomes `NaN`, which no case takes.
  const isSame = (other: Expression): Expression => js.invoke(scope.global("Object"), "is", tag, other);
  const isOtherZero = (label: Label): Expression =>
    label.kind === "literal"
      ? isSame(js.literal(-0))
      : js.allOf([js.equals(tag, js.literal(0)), js.not(isSame(codeOf(label)))]);
  return {
    tag: zero ? js.choose(isOtherZero(zero), js.literal(NaN), tag) : tag,
    tests: lists.map((labels) => labels.filter(isNew).map(codeOf)),
  };
}
