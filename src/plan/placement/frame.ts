import { unwrap } from "../../read/syntax/ast";
import type { Context } from "../context";
import * as js from "../js";
import type { Expression, Statement, TypeText, Variable } from "../nodes";
import type { Steps } from "../site";

/** Steps as statements that go before the one being lowered. */
export class Frame implements Steps {
  readonly statements: Statement[] = [];

  constructor(private readonly context: Context) {}

  /** Declares a variable for an expression to assign. */
  declare(name: string | Variable): Expression {
    const variable = this.variable(name);
    this.statements.push({ kind: "declare", keyword: "let", target: variable });
    return js.read(variable);
  }

  temporary(value: Expression, name: string | Variable): Expression {
    // A hoisted macro has left its result in a temporary already.
    if (value.kind === "variable" && typeof name === "string") return value;
    const variable = this.variable(name);
    this.statements.push(js.constant(variable, unnamed(value)));
    return js.read(variable);
  }

  effect(value: Expression): void {
    this.statements.push(js.run(value));
  }

  private variable(name: string | Variable): Variable {
    return typeof name === "string" ? this.context.fresh(name) : name;
  }
}

/** Steps as the first parts of a comma expression. */
export class Sequence implements Steps {
  readonly expressions: Expression[] = [];

  constructor(private readonly frame: Frame) {}

  temporary(value: Expression, name: string | Variable): Expression {
    const variable = this.frame.declare(name);
    this.effect(js.assign(variable, unnamed(value)));
    return variable;
  }

  effect(value: Expression): void {
    this.expressions.push(value);
  }
}

/** Keeps an anonymous class from taking the name of the variable that it is assigned to. */
export function unnamed(value: Expression): Expression {
  if (value.kind === "copy") return { ...value, value: unnamed(value.value) };
  const node = value.kind === "hole" ? unwrap(value.node) : undefined;
  return node?.type === "ClassExpression" && !node.id ? js.valueOnly(value) : value;
}

/** Where an expression stands. */
export interface Position {
  /** Undefined where no statement can hold its temporaries. */
  readonly frame?: Frame;
  /** Nothing in the statement runs before it, so its work can move into the frame. */
  readonly first: boolean;
}

/** What becomes of a value that statements compute. */
export type Sink = (
  { readonly kind: "return" | "discard" } | { readonly kind: "assign"; readonly target: Expression }
) & { readonly assertion?: TypeText };

export const RETURN: Sink = { kind: "return" };

export function deliver(value: Expression | undefined, sink: Sink): Statement[] {
  if (value && sink.kind !== "discard") value = js.asserted(value, sink.assertion);
  if (sink.kind === "assign") return [js.run(js.assign(sink.target, unnamed(value ?? js.UNDEFINED)))];
  if (sink.kind === "return") return [js.give(value)];
  return value ? [js.run(value)] : [];
}
