/** Constructors for the plan's nodes. Import them as `* as js`. */
import type { Node, Primitive } from "../read/syntax/ast";
import { isIdentifierName } from "./nodes";
import type {
  BinaryOperator,
  Block,
  Edit,
  Expression,
  Hole,
  Property,
  Spread,
  Statement,
  TypeText,
  UnaryOperator,
  Variable,
} from "./nodes";

type Argument = Expression | Spread;

export const hole = (node: Node, edits: readonly Edit[] = []): Hole => ({ kind: "hole", node, edits });
export const replace = (target: Node, value: Expression): Edit => ({ kind: "expression", target, value });
export const read = (variable: Variable): Expression => ({ kind: "variable", variable });
export const unary = (operator: UnaryOperator, operand: Expression): Expression => ({
  kind: "unary",
  operator,
  operand,
});

export function literal(value: Primitive): Expression {
  if (value === undefined) return unary("void", literal(0));
  if (typeof value !== "number") return { kind: "literal", value };
  if (value < 0 || Object.is(value, -0)) return unary("-", literal(-value));
  // The names `Infinity` and `NaN` can be shadowed.
  if (!Number.isFinite(value)) return binary(literal(Number.isNaN(value) ? 0 : 1), "/", literal(0));
  return { kind: "literal", value };
}

export const UNDEFINED = literal(undefined);
export const THIS: Expression = { kind: "this" };

export function member(object: Expression, key: string | number | Expression): Expression {
  const isPlain = typeof key === "object" || (typeof key === "string" && isIdentifierName(key));
  return { kind: "member", object, key: isPlain ? key : literal(key) };
}

export const call = (callee: Expression, ...args: Argument[]): Expression => ({
  kind: "call",
  callee,
  arguments: args,
});
export const pureCall = (callee: Expression, ...args: Argument[]): Expression => ({
  kind: "call",
  callee,
  arguments: args,
  pure: true,
});
export const invoke = (object: Expression, key: string, ...args: Argument[]): Expression =>
  call(member(object, key), ...args);
export const construct = (callee: Expression, ...args: Argument[]): Expression => ({
  kind: "new",
  callee,
  arguments: args,
});
export const spread = (value: Expression): Spread => ({ kind: "spread", value });
export const array = (elements: readonly Argument[]): Expression => ({ kind: "array", elements });
export const object = (properties: readonly Property[]): Expression => ({ kind: "object", properties });
export const property = (key: string, value: Expression): Property => ({ kind: "property", key, value });
export const assign = (target: Expression, value: Expression): Expression => ({
  kind: "assign",
  target,
  value,
});

export function binary(left: Expression, operator: BinaryOperator, right: Expression): Expression {
  return { kind: "binary", operator, left, right };
}

export const equals = (left: Expression, right: Expression): Expression => binary(left, "===", right);
export const isUndefined = (value: Expression): Expression => equals(value, UNDEFINED);
export const isPresent = (value: Expression): Expression => binary(value, "!=", literal(null));
export const anyOf = (tests: readonly Expression[]): Expression => tests.reduce((a, b) => binary(a, "||", b));
export const allOf = (tests: readonly Expression[]): Expression => tests.reduce((a, b) => binary(a, "&&", b));

export function not(test: Expression): Expression {
  return test.kind === "binary" && test.operator === "===" ? { ...test, operator: "!==" } : unary("!", test);
}

export function choose(test: Expression, then: Expression, otherwise: Expression): Expression {
  return { kind: "conditional", test, then, otherwise };
}

export function sequence(expressions: readonly Expression[]): Expression {
  return expressions.length === 1 ? (expressions[0] as Expression) : { kind: "sequence", expressions };
}

/** The value alone: as a callee it gets no `this`, and as a class no name. */
export const valueOnly = (value: Expression): Expression => sequence([literal(0), value]);

export function asserted(value: Expression, assertion: TypeText | undefined): Expression {
  return assertion ? { ...value, assertion: [...(value.assertion ?? []), ...assertion] } : value;
}

export const block = (body: readonly Statement[]): Block => ({ kind: "block", body });
export const run = (value: Expression): Statement => ({ kind: "expression", value });
export const give = (value?: Expression): Statement => ({ kind: "return", value });
export const raise = (value: Expression): Statement => ({ kind: "throw", value });
export const when = (test: Expression, then: Statement, otherwise?: Statement): Statement => ({
  kind: "if",
  test,
  then,
  otherwise,
});
export const constant = (target: Variable, value: Expression): Statement => ({
  kind: "declare",
  keyword: "const",
  target,
  value,
});

/** For a generated class. Reading a `const` from a method checks that it is initialised, and that keeps V8 from optimising instances away. */
export const variable = (target: Variable, value?: Expression): Statement => ({
  kind: "declare",
  keyword: "var",
  target,
  value,
});

/** An arrow whose body is an expression where that is all it takes. */
export function arrow(
  parameters: readonly Variable[],
  body: Expression | readonly Statement[],
  rest?: Variable,
): Expression & { kind: "arrow" } {
  if ("kind" in body) return { kind: "arrow", parameters, rest, body };
  const [only] = body;
  return {
    kind: "arrow",
    parameters,
    rest,
    body: body.length === 1 && only?.kind === "return" && only.value ? only.value : block(body),
  };
}
