import * as js from "../../src/plan/js";
import type {
  Edit,
  Expression,
  Hole,
  Method,
  Plan,
  Property,
  Signature,
  Spread,
  Statement,
  Variable,
} from "../../src/plan/nodes";

/** The one way to throw from an expression with no function: the writer gives it a class with a static block. */
export const THROW: Expression = { kind: "global", name: "<throw>" };

const TRUE = js.literal(true);

function exits(statement: Statement | undefined): boolean {
  if (statement?.kind === "block") return statement.body.some(exits);
  if (statement?.kind === "if") return exits(statement.then) || exits(statement.otherwise);
  return statement?.kind === "return" || statement?.kind === "throw" || statement?.kind === "switch";
}

/**
 * Rewrites generated code without the nodes whose layout differs between hosts: no function, block
 * body, method or `switch`. What is left is arrows and expressions, which mean the same but are slower.
 */
class Portable {
  private self: Variable | undefined;
  /** The holes whose edits are still to be rewritten. They nest deeper than the stack holds. */
  private readonly pending: (() => void)[] = [];

  finish(): void {
    for (const rewrite of this.pending) rewrite();
  }

  edits(edits: readonly Edit[]): Edit[] {
    return edits.map((edit) =>
      edit.kind === "expression"
        ? { ...edit, value: this.expression(edit.value) }
        : { ...edit, statements: edit.statements.map((statement) => this.declaration(statement)) },
    );
  }

  declaration(node: Statement): Statement {
    if (node.kind === "function")
      return { kind: "declare", keyword: "var", target: node.name, value: this.arrow(node, node.body) };
    return node.kind === "declare" ? { ...node, value: node.value && this.expression(node.value) } : node;
  }

  private hole(node: Hole): Hole {
    const { self } = this;
    const hole = { ...node };
    this.pending.push(() => {
      this.self = self;
      hole.edits = this.edits(node.edits);
    });
    return hole;
  }

  private part<T extends Expression | Spread | Property>(node: T): T {
    return (
      node.kind === "spread" || node.kind === "property"
        ? { ...node, value: this.expression(node.value) }
        : this.expression(node)
    ) as T;
  }

  private expression(node: Expression): Expression {
    const inner = (next: Expression): Expression => this.expression(next);
    switch (node.kind) {
      case "hole":
        return this.hole(node);
      case "this":
        return this.self ? js.read(this.self) : node;
      case "member":
        return {
          ...node,
          object: inner(node.object),
          key: typeof node.key === "string" ? node.key : inner(node.key),
        };
      case "call":
      case "new":
        // A generated class has become a function that returns its instance.
        return {
          ...node,
          kind: node.callee.kind === "variable" ? "call" : node.kind,
          callee: inner(node.callee),
          arguments: node.arguments.map((item) => this.part(item)),
        };
      case "array":
        return js.array(node.elements.map((item) => this.part(item)));
      case "object":
        return js.object(node.properties.map((item) => this.part(item)));
      case "unary":
        return js.unary(node.operator, inner(node.operand));
      case "binary":
        return js.binary(inner(node.left), node.operator, inner(node.right));
      case "assign":
        return js.assign(inner(node.target), inner(node.value));
      case "conditional":
        return js.choose(inner(node.test), inner(node.then), inner(node.otherwise));
      case "sequence":
        return js.sequence(node.expressions.map(inner));
      case "copy":
        return { ...node, value: inner(node.value) };
      case "arrow":
        return this.arrow(node, node.body.kind === "block" ? node.body.body : [js.give(node.body)]);
      case "class":
        return this.factory(node.methods);
      default:
        return node;
    }
  }

  private factory(methods: readonly Method[]): Expression {
    const outer = this.self;
    const self = (this.self = { name: "self" });
    const descriptors = new Map<string, Property[]>();
    for (const method of methods.filter(({ role }) => role !== "constructor")) {
      const parts =
        method.role === "method"
          ? [js.property("value", this.arrow(method, method.body)), js.property("writable", TRUE)]
          : [js.property(method.role, this.arrow(method, method.body))];
      descriptors.set(method.key, [...(descriptors.get(method.key) ?? []), ...parts]);
    }
    const constructor = methods.find(({ role }) => role === "constructor") as Method;
    const members = js.object([...descriptors].map(([key, parts]) => js.property(key, js.object(parts))));
    const define = js.invoke({ kind: "global", name: "Object" }, "defineProperties", js.read(self), members);
    const body = js.call(
      js.arrow([self], js.sequence([this.run(constructor.body, new Set(), js.UNDEFINED), define])),
      js.object([]),
    );
    this.self = outer;
    return js.arrow(constructor.parameters, body);
  }

  /** Its variables become the parameters of an inner arrow. */
  private arrow({ parameters, rest }: Signature, body: readonly Statement[]): Expression {
    const locals = new Set<Variable>();
    const value = this.run(body, locals, js.UNDEFINED);
    return js.arrow(parameters, locals.size > 0 ? js.call(js.arrow([...locals], value)) : value, rest);
  }

  /** The value that running `statements` returns, or `after` if they run to their end. */
  private run(statements: readonly Statement[], locals: Set<Variable>, after: Expression): Expression {
    const before = (effect: Expression, rest: Expression): Expression =>
      js.sequence([effect, ...(rest.kind === "sequence" ? rest.expressions : [rest])]);
    const step = (rest: Expression, node: Statement): Expression => {
      switch (node.kind) {
        case "return":
          return this.expression(node.value ?? js.UNDEFINED);
        case "throw":
          return js.call(THROW, this.expression(node.value));
        case "expression":
          return before(this.expression(node.value), rest);
        case "declare":
          locals.add(node.target as Variable);
          return node.value
            ? before(js.assign(js.read(node.target as Variable), this.expression(node.value)), rest)
            : rest;
        case "block":
          return this.run(node.body, locals, rest);
        case "if": {
          const next = exits(node) ? rest : js.UNDEFINED;
          const choice = js.choose(
            this.expression(node.test),
            step(next, node.then),
            node.otherwise ? step(next, node.otherwise) : next,
          );
          return exits(node) ? choice : before(choice, rest);
        }
        case "switch": {
          let [chain, arm] = [rest, rest];
          for (const { test, body } of [...node.cases].reverse()) {
            arm = this.run(body, locals, arm);
            chain = test
              ? js.choose(js.equals(this.expression(node.tag), this.expression(test)), arm, chain)
              : arm;
          }
          return chain;
        }
        default:
          throw new Error(`A self-contained plan has no ${node.kind} statement`);
      }
    };
    return statements.reduceRight(step, after);
  }
}

/** For a self-contained plan. Its helpers are no longer hoisted, so they have to come before their uses. */
export function portable(plan: Plan): Plan {
  const rewriter = new Portable();
  const edits = rewriter.edits(plan.edits);
  const helpers = plan.helpers.map((helper) => rewriter.declaration(helper));
  rewriter.finish();
  return { ...plan, edits, helpers };
}
