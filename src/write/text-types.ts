import * as js from "../plan/js";
import type { Expression, Method, Plan, Signature, Statement } from "../plan/nodes";

type Callable = Method | Extract<Expression, { kind: "arrow" }> | Extract<Statement, { kind: "function" }>;

const asAny = (node: Expression): Expression => js.asserted(node, [" as any"]);

/** Whether `tsc` takes the expression for `any` among generated code, where every variable is. */
function isAny(node: Expression): boolean {
  if (node.kind === "call" || node.kind === "new") return isAny(node.callee);
  return node.kind === "variable" || node.kind === "member";
}

/** A generated arrow that is passed one argument for each parameter. */
function isExactCall({ callee, arguments: args }: Extract<Expression, { kind: "call" | "new" }>): boolean {
  const isSpread = args.some(({ kind }) => kind === "spread");
  return callee.kind === "arrow" && !isSpread && callee.parameters.length === args.length;
}

const loose = (node: Expression): Expression => (isAny(node) ? node : asAny(node));

/**
 * The annotations of generated code in typed output. Helpers and asserted arrows hold nothing of the
 * user's, so all is `any` there. Elsewhere, variables carry the user's types and are left to inference.
 */
export class Annotations {
  readonly isTyped: boolean;
  private isLoose = false;

  constructor(private readonly plan: Plan) {
    this.isTyped = plan.types !== undefined;
  }

  loosely(write: () => void): void {
    const outer = this.isLoose;
    this.isLoose = true;
    write();
    this.isLoose = outer;
  }

  isUnmarkedHelper(node: Statement): boolean {
    return this.isTyped && !this.isLoose && this.plan.helpers.includes(node);
  }

  /** Helpers with several parameters are also called with fewer. */
  parameter(owner: Signature): string {
    const isOptional = "kind" in owner && owner.kind === "function" && owner.parameters.length > 1;
    return this.isTyped ? `${isOptional ? "?" : ""}: any` : "";
  }

  rest(): string {
    return this.isTyped ? ": any[]" : "";
  }

  /** What `return` alone gives. Beside others that have a value, `noImplicitReturns` wants it written. */
  nothing(): Expression | undefined {
    return this.isTyped && !this.isLoose ? js.UNDEFINED : undefined;
  }

  variable(): string {
    return this.isLoose ? ": any" : "";
  }

  result(node: Callable): string {
    if (!this.isLoose) return "";
    if ("role" in node) return node.role === "constructor" || node.role === "set" ? "" : ": any";
    if (node.kind === "arrow") return node.body.kind === "block" ? ": any" : "";
    // So that the arm which calls it adds nothing to the result's type.
    return node.body[0]?.kind === "throw" ? ": never" : ": any";
  }

  /** The node, with those of its parts asserted that `tsc` would object to. */
  loosened(node: Expression): Expression {
    if (!this.isTyped) return node;
    // To `tsc`, `(0, value)` has a useless operand.
    if (node.kind === "sequence")
      return js.sequence(
        node.expressions.map((part, at) =>
          part.kind === "literal" && at < node.expressions.length - 1 ? js.UNDEFINED : part,
        ),
      );
    if (!this.isLoose) return node;
    // The project's `lib` may be older than the functions that are called.
    if (node.kind === "member") return { ...node, object: loose(node.object) };
    if ("callee" in node && /hole|arrow/.test(node.callee.kind) && !isExactCall(node))
      return { ...node, callee: asAny(node.callee) };
    const clearsMethod =
      node.kind === "assign" && node.target.kind === "member" && node.value.kind === "unary";
    return clearsMethod ? { ...node, value: asAny(node.value) } : node;
  }
}
