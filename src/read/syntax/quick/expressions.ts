import type * as t from "@babel/types";
import { privateName, word } from "./atoms";
import { unsure, type Cursor } from "./cursor";
import { arrow, startsArrow } from "./functions";
import { chain } from "./operands";
import { target } from "./patterns";
import { reference, type } from "./types";

const LEVELS = [
  ["??", "||"],
  ["&&"],
  ["|"],
  ["^"],
  ["&"],
  ["==", "!=", "===", "!=="],
  ["<", ">", "<=", ">=", "in", "instanceof", "as", "satisfies"],
  ["<<", ">>", ">>>"],
  ["+", "-"],
  ["*", "/", "%"],
  ["**"],
];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.map((operator) => [operator, index + 1])));
const ASSIGNMENTS: ReadonlySet<string> = new Set(
  "= += -= *= /= %= **= <<= >>= >>>= &= |= ^= &&= ||= ??=".split(" "),
);
const PREFIXES: ReadonlySet<string> = new Set("! - + ~ typeof void delete await ++ --".split(" "));
/** Most expressions end after one operand, at one of these. */
const CLOSERS: ReadonlySet<string> = new Set([",", ")", ";", "}", "]", ":"]);
const AFTER_TYPE_ARGUMENTS = /^(?:[(`</+[-]|(?:as|satisfies)$)/;
const GREATER = />{1,3}=?/y;

/** Joins a `>` with what follows it, now that it can only be an operator. */
function joinGreater(cursor: Cursor): void {
  GREATER.lastIndex = cursor.start;
  cursor.token = (GREATER.exec(cursor.text) as RegExpExecArray)[0];
  cursor.end = GREATER.lastIndex;
  if (cursor.sawLessThan && (AFTER_TYPE_ARGUMENTS.test(cursor.peek()) || cursor.endsLine())) unsure();
}

function assignable(node: t.Expression): t.Expression & t.LVal {
  const inner =
    node.type === "TSNonNullExpression" || node.type === "TSAsExpression" ? node.expression : node;
  return inner.type === "Identifier" || inner.type === "MemberExpression" ? (node as t.Identifier) : unsure();
}

function prefixed(cursor: Cursor): t.Expression {
  const { token, start } = cursor;
  if (token === "await" && !cursor.effects.async) unsure();
  cursor.next();
  const argument = unary(cursor);
  const end = cursor.lastEnd;
  if (cursor.token === "**") unsure();
  if (token === "await") return { type: "AwaitExpression", start, end, argument };
  if (token === "++" || token === "--")
    return {
      type: "UpdateExpression",
      start,
      end,
      operator: token,
      prefix: true,
      argument: assignable(argument),
    };
  return { type: "UnaryExpression", start, end, operator: token as "!", prefix: true, argument };
}

function unary(cursor: Cursor): t.Expression {
  if (PREFIXES.has(cursor.token)) return prefixed(cursor);
  const { start } = cursor;
  const node = chain(cursor);
  const { token } = cursor;
  if ((token !== "++" && token !== "--") || cursor.startsLine()) return node;
  return {
    type: "UpdateExpression",
    start,
    operator: token,
    prefix: false,
    argument: assignable(node),
    end: cursor.close(token),
  };
}

/** An operand of a binary operator, which `#name` can be before `in`. */
function operand(cursor: Cursor): t.Expression {
  if (cursor.token[0] !== "#") return unary(cursor);
  const name = privateName(cursor) as t.Node as t.Expression;
  return cursor.token === "in" && !cursor.inLoopHead ? name : unsure();
}

function cast(cursor: Cursor, start: number, expression: t.Expression): t.Expression {
  const isAs = cursor.token === "as";
  if (!cursor.source.typescript) unsure();
  cursor.next();
  const typeAnnotation = isAs && cursor.token === "const" ? reference(cursor, word(cursor)) : type(cursor);
  return {
    type: isAs ? "TSAsExpression" : "TSSatisfiesExpression",
    start,
    end: cursor.lastEnd,
    expression,
    typeAnnotation,
  } as t.TSAsExpression;
}

const isLogical = (operator: string): operator is "&&" | "||" | "??" =>
  operator === "&&" || operator === "||" || operator === "??";

/** Goes on from `left` through the operators that bind more tightly than `floor`. */
function binary(cursor: Cursor, start: number, left: t.Expression, floor: number): t.Expression {
  for (;;) {
    if (cursor.token === ">") joinGreater(cursor);
    const operator = cursor.token;
    const level = PRECEDENCE.get(operator) ?? 0;
    if (level <= floor || (operator === "in" && cursor.inLoopHead)) return left;
    if (operator === "as" || operator === "satisfies") {
      if (cursor.startsLine()) return left;
      left = cast(cursor, start, left);
      continue;
    }
    if (operator === "<" || operator === "<<") cursor.sawLessThan = true;
    else if (isLogical(operator)) cursor.sawLessThan = false;
    cursor.next();
    const right = binary(cursor, cursor.start, operand(cursor), operator === "**" ? level - 1 : level);
    const end = cursor.lastEnd;
    if (!isLogical(operator))
      left = { type: "BinaryExpression", start, end, left, operator: operator as "+", right };
    else if (mixesNullish(operator, left) || mixesNullish(operator, right)) unsure();
    else left = { type: "LogicalExpression", start, end, left, operator, right };
  }
}

function mixesNullish(operator: string, side: t.Expression): boolean {
  return side.type === "LogicalExpression" && !side.extra && (operator === "??") !== (side.operator === "??");
}

function conditional(cursor: Cursor, start: number, test: t.Expression): t.ConditionalExpression {
  const { inLoopHead, awaitsColon } = cursor;
  // No type has a `?` after an expression.
  cursor.inLoopHead = cursor.sawLessThan = false;
  cursor.awaitsColon = true;
  cursor.next();
  const consequent = assignment(cursor);
  cursor.inLoopHead = inLoopHead;
  cursor.awaitsColon = awaitsColon;
  cursor.expect(":");
  return {
    type: "ConditionalExpression",
    start,
    test,
    consequent,
    alternate: assignment(cursor),
    end: cursor.lastEnd,
  };
}

function yielded(cursor: Cursor): t.YieldExpression {
  const { start } = cursor;
  if (!cursor.effects.generator) unsure();
  cursor.next();
  const isBare = CLOSERS.has(cursor.token) || cursor.endsStatement();
  const delegate = !isBare && cursor.eat("*");
  return {
    type: "YieldExpression",
    start,
    delegate,
    argument: isBare ? null : assignment(cursor),
    end: cursor.lastEnd,
  };
}

function assignedLeaf(cursor: Cursor): t.Identifier {
  const node = chain(cursor);
  const isPlain = !node.extra && (node.type === "Identifier" || node.type === "MemberExpression");
  return isPlain ? (node as t.Identifier) : unsure();
}

function assigned(cursor: Cursor, start: number, left: t.LVal): t.AssignmentExpression {
  const operator = cursor.token;
  if (!ASSIGNMENTS.has(operator)) unsure();
  cursor.next();
  return {
    type: "AssignmentExpression",
    start,
    operator,
    left,
    right: assignment(cursor),
    end: cursor.lastEnd,
  };
}

/** What is assigned to. An object or an array is read again from `before`, as a pattern. */
export function assignmentTarget(cursor: Cursor, before: number, node: t.Expression): t.LVal {
  if (node.type !== "ObjectExpression" && node.type !== "ArrayExpression") return assignable(node);
  cursor.resume(before);
  return target(cursor, assignedLeaf);
}

export function assignment(cursor: Cursor): t.Expression {
  const { token, start, lastEnd } = cursor;
  if ((token === "(" || token === "<" || token === "async") && startsArrow(cursor)) return arrow(cursor);
  if (token === "yield") return yielded(cursor);
  // Reading it first as an array would double the time with each pattern in a default.
  if (token === "[" && cursor.peek(cursor.source.skip(start)) === "=")
    return assigned(cursor, start, target(cursor, assignedLeaf));
  const first = operand(cursor);
  if (CLOSERS.has(cursor.token)) return first;
  if (cursor.token === "=>")
    return first.type === "Identifier" && !first.extra ? arrow(cursor, first) : unsure();
  const node = binary(cursor, start, first, 0);
  const operator = cursor.token;
  if (operator === "?") return conditional(cursor, start, node);
  if (!ASSIGNMENTS.has(operator)) return node;
  return assigned(
    cursor,
    start,
    operator === "=" ? assignmentTarget(cursor, lastEnd, node) : assignable(node),
  );
}

export function expression(cursor: Cursor): t.Expression {
  const { start } = cursor;
  const first = assignment(cursor);
  if (cursor.token !== ",") return first;
  const expressions = [first];
  while (cursor.eat(",")) expressions.push(assignment(cursor));
  return { type: "SequenceExpression", start, end: cursor.lastEnd, expressions };
}
