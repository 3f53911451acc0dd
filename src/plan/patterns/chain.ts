import { isFunctionLiteral, unwrap, type Node } from "../../read/syntax/ast";
import { inlineForm } from "../callback";
import type { Context } from "../context";
import * as js from "../js";
import type { Expression } from "../nodes";
import type { Arm, Branching, Dispatch, Evaluation, InlineCallback, Site } from "../site";
import { Compiler, type Values } from "./compile";
import { after, allOf, TRUE } from "./conjunction";
import { mayAssign, runsCode, selectionKeys } from "./model";
import type { Chain, ChainArm, Handler } from "./read-chain";
import { calleeOf, scopeAt, type FromLibrary } from "./scope";
import { selectedArgument } from "./selections";
import { shareSteps, type Rest } from "./sharing";
import { stepsOf, SUBJECT, type Step } from "./steps";
import { Subject } from "./subject";
import { asSwitch } from "./switches";

export interface Exports {
  readonly named: FromLibrary;
  /** A call that throws the library's error for a value that no arm takes. */
  refusal(subject: Expression): Expression;
}

const hasTest = (steps: readonly Step[]): boolean => steps.some(({ kind }) => kind === "test");

/** A chain of ts-pattern's as a dispatch. */
export class CompiledChain implements Site {
  readonly node: Node;
  readonly operands: readonly Node[];
  readonly assignsInTests: boolean;
  private readonly subject: Subject;
  /** Up to the first that takes every value. */
  private readonly arms: (ChainArm & { readonly steps: readonly Step[] })[] = [];
  private readonly inlined = new Map<Handler, InlineCallback>();

  constructor(
    private readonly context: Context,
    private readonly chain: Chain,
    private readonly library: Exports,
  ) {
    this.node = chain.node;
    this.subject = new Subject(
      chain.subject,
      chain.arms.map(({ pattern }) => pattern),
    );
    this.assignsInTests = chain.arms.some(({ pattern }) => mayAssign(pattern));
    this.operands = this.subject.operands;
    for (const arm of chain.arms) {
      if (this.takesAll) break;
      this.arms.push({ ...arm, steps: stepsOf(arm.pattern, SUBJECT, this.subject.parts) });
    }
    for (const { handler } of this.arms) this.inline(handler);
    if (chain.otherwise && !this.takesAll) this.inline(chain.otherwise);
  }

  readonly branching = (): Branching => ({ callbacks: [...this.inlined.values()], prefersSwitch: false });

  expand(at: Evaluation): Dispatch {
    const { context, subject, arms, takesAll } = this;
    const scope = scopeAt(context, this.node, at, this.library.named);
    const given = subject.hold(at);
    const setups = arms.map((): Expression[] => []);
    const hold = (arm: number, hint: string, value: Expression): Expression => {
      if (arm === 0) return at.temporary(value, context.fresh(hint));
      const variable = at.variable(hint);
      setups[arm]?.push(js.assign(variable, value));
      return variable;
    };
    const lists = arms.map(({ steps }) => steps);
    const rests = shareSteps(lists, given, new Compiler(scope, false, subject.parts), hold);
    const tested = takesAll ? rests.slice(0, -1) : rests;
    const choice = setups.flat().length === 0 ? asSwitch(tested, scope) : undefined;
    const cases = arms.map(({ pattern, handler }, index) => {
      const { passed, steps, values } = rests[index] as Rest;
      const labels = choice?.tests[index];
      const compiler = new Compiler(scope, runsCode(pattern), subject.parts);
      const { test, selections } = compiler.steps(
        labels ? steps.filter(({ kind }) => kind !== "test") : steps,
        values,
      );
      const arm = this.call(at, handler, given, (whole) =>
        selectedArgument(selections, selectionKeys(pattern), whole),
      );
      return { tests: labels ?? [after(setups[index] ?? [], allOf([passed, test]))], arm };
    });
    const last = cases.at(-1);
    const isCertain = takesAll && last?.tests[0] === TRUE;
    return {
      kind: "dispatch",
      tag: choice?.tag,
      cases: (isCertain ? cases.slice(0, -1) : cases).filter(({ tests }) => tests.length > 0),
      otherwise: isCertain ? last.arm : this.otherwise(at, given),
    };
  }

  private get takesAll(): boolean {
    const last = this.arms.at(-1);
    return last !== undefined && !hasTest(last.steps);
  }

  private inline(handler: Handler): void {
    const node = unwrap(handler.node);
    const callback = isFunctionLiteral(node) ? inlineForm(this.context, node) : undefined;
    if (!callback) return;
    this.context.sites.addCallback(callback);
    this.inlined.set(handler, callback);
  }

  private otherwise(at: Evaluation, values: Values): Arm {
    const { otherwise } = this.chain;
    if (otherwise) return this.call(at, otherwise, values, (whole) => whole());
    return { kind: "value", value: () => this.library.refusal(this.subject.whole(values)) };
  }

  private call(
    at: Evaluation,
    handler: Handler,
    values: Values,
    selected: (whole: () => Expression) => Expression,
  ): Arm {
    const callback = this.inlined.get(handler);
    let whole = this.subject.whole(values);
    if (callback) return { kind: "inline", callback, argument: selected(() => whole) };
    const setup: Expression[] = [];
    // Both arguments may be the subject, which is then one object.
    if (handler.takes > 1 && this.subject.parts) {
      const variable = at.variable("subject");
      setup.push(js.assign(variable, whole));
      whole = variable;
    }
    const args = [selected(() => whole), whole].slice(0, handler.takes);
    return {
      kind: "value",
      value: (code) => js.sequence([...setup, js.call(calleeOf(this.context, handler.node, code), ...args)]),
    };
  }
}
