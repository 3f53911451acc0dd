import type * as t from "@babel/types";
import {
  booleanLiteral,
  leaf,
  literal,
  privateName,
  propertyKey,
  regExpLiteral,
  RESERVED,
  template,
  word,
} from "./atoms";
import { classNode } from "./classes";
import { NO_EFFECTS, unsure, type Cursor } from "./cursor";
import { defer } from "./defer";
import { functionParts, methodHead, namedFunction, startsAsyncFunction } from "./functions";
import { element } from "./jsx";
import { shorthandValue } from "./patterns";
import { typeArguments } from "./signatures";

/** Inside this many lists, a call or an array becomes a piece too, so that nesting without braces does not fill the stack. */
const DEEP = 8;

const expression = (cursor: Cursor): t.Expression => cursor.grammar.expression(cursor);

function argument(cursor: Cursor): t.Expression | t.SpreadElement {
  if (cursor.token !== "...") return cursor.grammar.assignment(cursor);
  const { start } = cursor;
  cursor.next();
  return { type: "SpreadElement", start, argument: cursor.grammar.assignment(cursor), end: cursor.lastEnd };
}

const arrayElement = (cursor: Cursor): t.Expression | t.SpreadElement | null =>
  cursor.token === "," ? null : argument(cursor);

function property(cursor: Cursor): t.ObjectExpression["properties"][number] {
  const { start } = cursor;
  if (cursor.token === "...") return argument(cursor) as t.SpreadElement;
  const head = methodHead(cursor);
  const computed = cursor.token === "[";
  const key = propertyKey(cursor);
  if (head || cursor.token === "(" || cursor.token === "<") {
    const parts = functionParts(cursor, head ?? NO_EFFECTS);
    if (!parts.body) unsure();
    const kind = head?.kind ?? "method";
    return {
      type: "ObjectMethod",
      start,
      key,
      computed,
      kind,
      id: null,
      ...parts,
    } as t.Node as t.ObjectMethod;
  }
  const shorthand = !cursor.eat(":");
  const value = shorthand ? shorthandValue(key, computed) : cursor.grammar.assignment(cursor);
  return { type: "ObjectProperty", start, end: cursor.lastEnd, key, computed, shorthand, value };
}

function array(cursor: Cursor): t.ArrayExpression {
  return {
    type: "ArrayExpression",
    start: cursor.start,
    elements: cursor.list("]", arrayElement),
    end: cursor.lastEnd,
  };
}

function object(cursor: Cursor): t.ObjectExpression {
  return {
    type: "ObjectExpression",
    start: cursor.start,
    properties: cursor.list("}", property),
    end: cursor.lastEnd,
  };
}

/** The expression between this bracket and `closer`. */
export function enclosed(cursor: Cursor, closer: string): t.Expression {
  const { inLoopHead, awaitsColon } = cursor;
  cursor.inLoopHead = cursor.awaitsColon = false;
  cursor.next();
  const node = cursor.grammar.expression(cursor);
  cursor.expect(closer);
  cursor.inLoopHead = inLoopHead;
  cursor.awaitsColon = awaitsColon;
  return node;
}

function metaProperty(cursor: Cursor, name: string): t.MetaProperty {
  const { start } = cursor;
  const meta = word(cursor);
  if (cursor.start > cursor.lastEnd) unsure();
  cursor.expect(".");
  if (cursor.token !== name) unsure();
  return { type: "MetaProperty", start, meta, property: word(cursor), end: cursor.lastEnd };
}

function newExpression(cursor: Cursor): t.NewExpression {
  const { start } = cursor;
  cursor.next();
  const from = cursor.start;
  let callee = cursor.token === "import" || cursor.token === "super" ? unsure() : primary(cursor);
  while (cursor.token === "." || cursor.token === "[") callee = member(cursor, from, callee);
  const typeParameters = typeArguments(cursor);
  if (cursor.token === "(")
    return {
      type: "NewExpression",
      start,
      callee,
      typeParameters,
      arguments: cursor.list(")", argument),
      end: cursor.lastEnd,
    };
  if (typeParameters || /^(?:[`!]|\?\.|<<)$/.test(cursor.token)) unsure();
  return { type: "NewExpression", start, end: cursor.lastEnd, callee, typeParameters, arguments: [] };
}

function keywordOperand(cursor: Cursor): t.Expression {
  switch (cursor.token) {
    case "this":
      return leaf(cursor, "ThisExpression");
    case "null":
      return leaf(cursor, "NullLiteral");
    case "true":
    case "false":
      return booleanLiteral(cursor);
    case "new":
      return cursor.peek() === "." ? metaProperty(cursor, "target") : newExpression(cursor);
    case "async":
    case "function": {
      const parts = namedFunction(cursor);
      return parts.body ? ({ type: "FunctionExpression", ...parts } as t.FunctionExpression) : unsure();
    }
    case "class":
      return classNode(cursor, "ClassExpression");
    case "super":
      return leaf(cursor, "Super");
    case "import":
      return cursor.peek() === "(" ? leaf(cursor, "Import") : metaProperty(cursor, "meta");
    default:
      return unsure();
  }
}

export function primary(cursor: Cursor): t.Expression {
  const { token, start } = cursor;
  if (cursor.isWord) {
    const isKeyword = RESERVED.has(token) || (token === "async" && startsAsyncFunction(cursor));
    return isKeyword ? keywordOperand(cursor) : word(cursor);
  }
  switch (token) {
    case "(": {
      const node = enclosed(cursor, ")");
      node.extra = { parenthesized: true, parenStart: start };
      return node;
    }
    case "{":
      return defer(cursor, "ObjectExpression", object);
    case "[":
      return cursor.depth < DEEP ? array(cursor) : defer(cursor, "ArrayExpression", array);
    case "<":
      return element(cursor);
    case "`":
      return template(cursor, expression);
    case "/":
    case "/=":
      return regExpLiteral(cursor);
    default:
      return literal(cursor);
  }
}

/** From the `.` or `[` on, or from the name after `?.`. */
function member(cursor: Cursor, start: number, object: t.Expression): t.MemberExpression {
  const computed = cursor.token === "[";
  if (cursor.token === ".") cursor.next();
  const property = computed ? enclosed(cursor, "]") : cursor.isWord ? word(cursor) : privateName(cursor);
  return { type: "MemberExpression", start, end: cursor.lastEnd, object, computed, property };
}

/** Type arguments, where what follows leaves no doubt that they are. */
function sureTypeArguments(cursor: Cursor): t.TSTypeParameterInstantiation | undefined {
  const list = typeArguments(cursor);
  return /^[(`),;\]}]?$/.test(cursor.token) ? list : undefined;
}

function call(cursor: Cursor, start: number, callee: t.Expression): t.CallExpression {
  return {
    type: "CallExpression",
    start,
    callee,
    arguments: cursor.list(")", argument),
    end: cursor.lastEnd,
  };
}

/** One member or call, without the `?.` before it. */
function link(
  cursor: Cursor,
  start: number,
  base: t.Expression,
  isOptional: boolean,
): t.Expression | undefined {
  const { token } = cursor;
  if (token === "." ? !isOptional : token === "[" || (isOptional && (cursor.isWord || token[0] === "#")))
    return member(cursor, start, base);
  if (token === "(")
    return cursor.depth < DEEP
      ? call(cursor, start, base)
      : defer(cursor, "CallExpression", (inner) => call(inner, start, base), cursor.effects, start);
  if (token === "!") {
    if (cursor.startsLine()) return undefined;
    if (!cursor.source.typescript) unsure();
    return { type: "TSNonNullExpression", start, expression: base, end: cursor.close("!") };
  }
  if (token !== "<" && token !== "`") return undefined;
  const typeParameters = token === "<" ? cursor.attempt(sureTypeArguments) : undefined;
  if (cursor.token === "(")
    return {
      type: "CallExpression",
      start,
      callee: base,
      arguments: cursor.list(")", argument),
      typeParameters,
      end: cursor.lastEnd,
    };
  if (cursor.token === "`") {
    const quasi = template(cursor, expression);
    return { type: "TaggedTemplateExpression", start, end: cursor.lastEnd, tag: base, quasi, typeParameters };
  }
  return (
    typeParameters && {
      type: "TSInstantiationExpression",
      start,
      end: cursor.lastEnd,
      expression: base,
      typeParameters,
    }
  );
}

const LINKS: ReadonlySet<string> = new Set([".", "(", "[", "?.", "!", "<", "`"]);

/** An operand with the members and calls that follow it. */
export function chain(cursor: Cursor): t.Expression {
  const { start } = cursor;
  let node = primary(cursor);
  for (let inOptional = false; LINKS.has(cursor.token);) {
    const optional = cursor.token === "?." && cursor.eat("?.");
    const next = link(cursor, start, node, optional);
    if (!next) return optional ? unsure() : node;
    node = next;
    inOptional ||= optional;
    if (!inOptional) continue;
    if (node.type === "MemberExpression" || node.type === "CallExpression")
      Object.assign(node, { type: `Optional${node.type}`, optional });
    else if (optional || node.type !== "TSNonNullExpression") unsure();
  }
  return node;
}
