import * as js from "../js";
import type { Expression } from "../nodes";

export const TRUE = js.literal(true);

/** `test` with `assignment` in the place of `variable`, if that is the first thing in it that does any work. */
function startingWith(
  test: Expression,
  variable: Expression,
  assignment: Expression,
): Expression | undefined {
  if (test === variable) return assignment;
  const inner = (part: Expression): Expression | undefined => startingWith(part, variable, assignment);
  if (test.kind === "unary") {
    const operand = inner(test.operand);
    return operand && { ...test, operand };
  }
  if (test.kind === "binary") {
    const left = inner(test.left);
    return left && { ...test, left };
  }
  const [first, ...rest] = test.kind === "call" ? test.arguments : [];
  const isBuiltIn =
    test.kind === "call" && test.callee.kind === "member" && test.callee.object.kind === "global";
  return isBuiltIn && first === variable ? { ...test, arguments: [assignment, ...rest] } : undefined;
}

/** `test`, after some assignments. The last is written into it where that reads as by hand: `(a = x.a) === 1`. */
export function after(assignments: readonly Expression[], test: Expression): Expression {
  const last = assignments.at(-1);
  const merged = last?.kind === "assign" ? startingWith(test, last.target, last) : undefined;
  return js.sequence(merged ? [...assignments.slice(0, -1), merged] : [...assignments, test]);
}

/** Tests that all have to pass, with assignments between them. */
export class Conjunction {
  private readonly tests: Expression[] = [];
  private pending: Expression[] = [];

  assign(variable: Expression, value: Expression): void {
    this.pending.push(js.assign(variable, value));
  }

  require(test: Expression): void {
    if (test === TRUE) return;
    const whole = after(this.pending, test);
    this.pending = [];
    const parts: Expression[] = [];
    let rest = whole;
    for (; rest.kind === "binary" && rest.operator === "&&"; rest = rest.left) parts.unshift(rest.right);
    this.tests.push(rest, ...parts);
  }

  /** `TRUE` itself where there is nothing to do. */
  get expression(): Expression {
    const all = this.pending.length > 0 ? [...this.tests, js.sequence([...this.pending, TRUE])] : this.tests;
    return all.length > 0 ? js.allOf(all) : TRUE;
  }
}

export function allOf(tests: readonly Expression[]): Expression {
  const all = new Conjunction();
  for (const test of tests) all.require(test);
  return all.expression;
}
