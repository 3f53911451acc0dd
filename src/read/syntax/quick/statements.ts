import type * as t from "@babel/types";
import { identifier, leaf } from "./atoms";
import { unsure, type Cursor } from "./cursor";
import { declaration, variables } from "./declarations";
import { defer } from "./defer";
import { assignment, assignmentTarget, expression } from "./expressions";
import { exportDeclaration, importDeclaration } from "./modules";
import { enclosed } from "./operands";
import { annotated, target } from "./patterns";

export function block(cursor: Cursor): t.BlockStatement {
  const { start } = cursor;
  const body: t.Statement[] = [];
  cursor.expect("{");
  while (cursor.token !== "}") body.push(statement(cursor));
  return { type: "BlockStatement", start, body, directives: [], end: cursor.close("}") };
}

/** Moves the strings that open a body or a file, such as `"use strict"`, out of its statements. */
export function takeDirectives({ text }: Cursor, body: t.Statement[]): t.Directive[] {
  const directives: t.Directive[] = [];
  for (let first = body[0]; first?.type === "ExpressionStatement"; first = body[0]) {
    const { type, extra, start, end } = first.expression;
    if (type !== "StringLiteral" || extra) break;
    const value: t.DirectiveLiteral = {
      type: "DirectiveLiteral",
      start,
      end,
      value: text.slice((start ?? 0) + 1, (end ?? 0) - 1),
    };
    directives.push({ type: "Directive", start, end: first.end, value });
    body.shift();
  }
  return directives;
}

export function functionBody(cursor: Cursor): t.BlockStatement {
  const node = block(cursor);
  node.directives = takeDirectives(cursor, node.body);
  return node;
}

function deferredBlock(cursor: Cursor): t.BlockStatement {
  return cursor.token === "{" ? defer(cursor, "BlockStatement", block) : unsure();
}

function condition(cursor: Cursor): t.Expression {
  return cursor.token === "(" ? enclosed(cursor, ")") : unsure();
}

/** The body of a loop, a label or an `if`. */
function substatement(cursor: Cursor): t.Statement {
  const node = statement(cursor);
  return node.type.endsWith("Statement") || (node.type === "VariableDeclaration" && node.kind === "var")
    ? node
    : unsure();
}

function ifStatement(cursor: Cursor, start: number): t.IfStatement {
  const test = condition(cursor);
  const consequent = substatement(cursor);
  const alternate = cursor.eat("else") ? substatement(cursor) : null;
  return { type: "IfStatement", start, end: cursor.lastEnd, test, consequent, alternate };
}

function loopStart(cursor: Cursor): t.VariableDeclaration | t.Expression | null {
  const { token } = cursor;
  if (token === ";") return null;
  if (token === "using") unsure();
  cursor.inLoopHead = true;
  const node =
    token === "const" || token === "let" || token === "var" ? variables(cursor) : expression(cursor);
  cursor.inLoopHead = false;
  return node;
}

function forStatement(cursor: Cursor, start: number): t.For {
  const isAwait = cursor.effects.async && cursor.eat("await");
  cursor.expect("(");
  const before = cursor.lastEnd;
  const init = loopStart(cursor);
  const { token } = cursor;
  if (init && (token === "of" || (token === "in" && !isAwait))) {
    if (init.type === "VariableDeclaration" && init.declarations.length > 1) unsure();
    const left = init.type === "VariableDeclaration" ? init : assignmentTarget(cursor, before, init);
    cursor.next();
    const right = token === "of" ? assignment(cursor) : expression(cursor);
    cursor.expect(")");
    const body = substatement(cursor);
    return token === "of"
      ? { type: "ForOfStatement", start, end: cursor.lastEnd, await: isAwait, left, right, body }
      : { type: "ForInStatement", start, end: cursor.lastEnd, left, right, body };
  }
  if (isAwait) unsure();
  cursor.expect(";");
  const test = cursor.at(";") ? null : expression(cursor);
  cursor.expect(";");
  const update = cursor.at(")") ? null : expression(cursor);
  cursor.expect(")");
  return { type: "ForStatement", start, init, test, update, body: substatement(cursor), end: cursor.lastEnd };
}

function doStatement(cursor: Cursor, start: number): t.DoWhileStatement {
  const body = substatement(cursor);
  cursor.expect("while");
  const test = condition(cursor);
  cursor.eat(";");
  return { type: "DoWhileStatement", start, end: cursor.lastEnd, body, test };
}

function switchCase(cursor: Cursor): t.SwitchCase {
  const { start } = cursor;
  cursor.awaitsColon = true;
  const test = cursor.eat("default") ? null : cursor.eat("case") ? expression(cursor) : unsure();
  cursor.awaitsColon = false;
  cursor.expect(":");
  const consequent: t.Statement[] = [];
  while (cursor.token !== "case" && cursor.token !== "default" && cursor.token !== "}")
    consequent.push(statement(cursor));
  return { type: "SwitchCase", start, end: cursor.lastEnd, consequent, test };
}

function switchStatement(cursor: Cursor, start: number): t.SwitchStatement {
  const discriminant = condition(cursor);
  const cases: t.SwitchCase[] = [];
  cursor.expect("{");
  while (cursor.token !== "}") cases.push(switchCase(cursor));
  return { type: "SwitchStatement", start, discriminant, cases, end: cursor.close("}") };
}

function catchClause(cursor: Cursor): t.CatchClause {
  const { start } = cursor;
  cursor.next();
  const param = cursor.eat("(") ? annotated(cursor, target(cursor)) : null;
  if (param) cursor.expect(")");
  return { type: "CatchClause", start, param, body: deferredBlock(cursor), end: cursor.lastEnd };
}

function tryStatement(cursor: Cursor, start: number): t.TryStatement {
  const tried = deferredBlock(cursor);
  const handler = cursor.token === "catch" ? catchClause(cursor) : null;
  const finalizer = cursor.eat("finally") ? deferredBlock(cursor) : null;
  if (!handler && !finalizer) unsure();
  return { type: "TryStatement", start, end: cursor.lastEnd, block: tried, handler, finalizer };
}

function returnStatement(cursor: Cursor, start: number): t.ReturnStatement {
  const argument = cursor.endsStatement() ? null : expression(cursor);
  return { type: "ReturnStatement", start, argument, end: cursor.semicolon() };
}

function throwStatement(cursor: Cursor, start: number): t.ThrowStatement {
  const argument = cursor.startsLine() ? unsure() : expression(cursor);
  return { type: "ThrowStatement", start, argument, end: cursor.semicolon() };
}

function whileStatement(cursor: Cursor, start: number): t.WhileStatement {
  return {
    type: "WhileStatement",
    start,
    test: condition(cursor),
    body: substatement(cursor),
    end: cursor.lastEnd,
  };
}

/** Reads a statement from after its keyword. */
type AfterKeyword = (cursor: Cursor, start: number) => t.Statement;

function jump(type: "BreakStatement" | "ContinueStatement"): AfterKeyword {
  return (cursor, start) => ({
    type,
    start,
    label: cursor.endsStatement() ? null : identifier(cursor),
    end: cursor.semicolon(),
  });
}

const BY_KEYWORD = new Map<string, AfterKeyword>([
  ["return", returnStatement],
  ["if", ifStatement],
  ["for", forStatement],
  ["while", whileStatement],
  ["do", doStatement],
  ["switch", switchStatement],
  ["try", tryStatement],
  ["throw", throwStatement],
  ["break", jump("BreakStatement")],
  ["continue", jump("ContinueStatement")],
  ["debugger", (cursor, start) => ({ type: "DebuggerStatement", start, end: cursor.semicolon() })],
]);

/** These can start a statement that this parser does not know, and that would pass for an expression. */
const MAY_DECLARE: ReadonlySet<string> = new Set(["global", "module", "using"]);

function statement(cursor: Cursor): t.Statement {
  const { token, start } = cursor;
  cursor.sawLessThan = false;
  if (cursor.isWord) {
    const read = BY_KEYWORD.get(token);
    if (read) {
      cursor.next();
      return read(cursor, start);
    }
    const declared = declaration(cursor);
    if (declared) return declared;
    if (MAY_DECLARE.has(token) && cursor.peek() !== ".") unsure();
  } else if (token === "{") return deferredBlock(cursor);
  else if (token === ";") return leaf(cursor, "EmptyStatement");
  const value = expression(cursor);
  if (value.type === "Identifier" && !value.extra && cursor.eat(":"))
    return { type: "LabeledStatement", start, body: substatement(cursor), label: value, end: cursor.lastEnd };
  return { type: "ExpressionStatement", start, expression: value, end: cursor.semicolon() };
}

/** The statements of a file or a namespace, up to `closer`. */
export function moduleItems(cursor: Cursor, closer: string): t.Statement[] {
  const items: t.Statement[] = [];
  while (cursor.token !== closer) {
    const isImport = cursor.token === "import" && !/^[(.]$/.test(cursor.peek());
    items.push(
      isImport
        ? importDeclaration(cursor)
        : cursor.token === "export"
          ? exportDeclaration(cursor)
          : statement(cursor),
    );
  }
  return items;
}
