import type * as t from "@babel/types";
import { unsure, type Cursor } from "./cursor";
import { defer } from "./defer";
import { typeArguments } from "./signatures";

// Text and quoted attributes keep their entities as written, since the engine reads neither.

type Element = t.JSXElement | t.JSXFragment;
type Name = t.JSXOpeningElement["name"];

const REST_OF_NAME = /[\w$-]*/y;
const QUOTED = /"[^"]*"|'[^']*'/y;
const TEXT = /[^<>{}]*/y;

function endOf(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : unsure();
}

function simpleName(cursor: Cursor): t.JSXIdentifier {
  const { text, start } = cursor;
  if (!cursor.isWord) unsure();
  const end = text[cursor.end] === "-" ? endOf(REST_OF_NAME, text, cursor.end) : cursor.end;
  cursor.resume(end);
  return { type: "JSXIdentifier", start, end, name: text.slice(start, end) };
}

function attributeName(cursor: Cursor): t.JSXIdentifier | t.JSXNamespacedName {
  const namespace = simpleName(cursor);
  if (!cursor.eat(":")) return namespace;
  return {
    type: "JSXNamespacedName",
    start: namespace.start,
    namespace,
    name: simpleName(cursor),
    end: cursor.lastEnd,
  };
}

function elementName(cursor: Cursor): Name {
  let object: Name = attributeName(cursor);
  while (object.type !== "JSXNamespacedName" && cursor.eat("."))
    object = {
      type: "JSXMemberExpression",
      start: object.start,
      object,
      property: simpleName(cursor),
      end: cursor.lastEnd,
    };
  return object;
}

const spelling = ({ text }: Cursor, { start, end }: Name): string => text.slice(start ?? 0, end ?? 0);

function container(cursor: Cursor): t.JSXExpressionContainer {
  const { start } = cursor;
  cursor.next();
  const expression: t.Expression | t.JSXEmptyExpression =
    cursor.token === "}"
      ? { type: "JSXEmptyExpression", start: start + 1, end: cursor.start }
      : cursor.grammar.expression(cursor);
  return { type: "JSXExpressionContainer", start, expression, end: cursor.close("}") };
}

function attributeValue(cursor: Cursor): t.JSXAttribute["value"] {
  const { text, start, token } = cursor;
  if (token === "{") return defer(cursor, "JSXExpressionContainer", container);
  // It has no escapes, and may span lines.
  const end = endOf(QUOTED, text, start);
  cursor.resume(end);
  return { type: "StringLiteral", start, end, value: text.slice(start + 1, end - 1) };
}

function attribute(cursor: Cursor): t.JSXAttribute | t.JSXSpreadAttribute {
  const { start } = cursor;
  if (cursor.eat("{")) {
    cursor.expect("...");
    return {
      type: "JSXSpreadAttribute",
      start,
      argument: cursor.grammar.assignment(cursor),
      end: cursor.close("}"),
    };
  }
  const name = attributeName(cursor);
  return {
    type: "JSXAttribute",
    start,
    name,
    value: cursor.eat("=") ? attributeValue(cursor) : null,
    end: cursor.lastEnd,
  };
}

/** The end of a tag. No token is read after it, since text may follow. */
const endOfTag = (cursor: Cursor): number => (cursor.token === ">" ? cursor.end : unsure());

/** Reads on to the name in the closing tag. */
function children(cursor: Cursor): { nodes: Element["children"]; closerStart: number } {
  const { text } = cursor;
  const nodes: Element["children"] = [];
  for (let start = cursor.end; ; start = cursor.lastEnd) {
    const end = endOf(TEXT, text, start);
    if (end > start) nodes.push({ type: "JSXText", start, end, value: text.slice(start, end) });
    if (text[end] === "<" && text[end + 1] === "/") {
      cursor.resume(end + 2);
      return { nodes, closerStart: end };
    }
    cursor.resume(end);
    nodes.push(cursor.token === "{" ? defer(cursor, "JSXExpressionContainer", container) : element(cursor));
  }
}

function fragment(cursor: Cursor): t.JSXFragment {
  const { start } = cursor;
  cursor.next();
  const openingFragment: t.JSXOpeningFragment = { type: "JSXOpeningFragment", start, end: endOfTag(cursor) };
  const { nodes, closerStart } = children(cursor);
  const end = endOfTag(cursor);
  const closingFragment: t.JSXClosingFragment = { type: "JSXClosingFragment", start: closerStart, end };
  return { type: "JSXFragment", start, end, openingFragment, closingFragment, children: nodes };
}

function opening(cursor: Cursor): t.JSXOpeningElement {
  const { start } = cursor;
  cursor.next();
  const name = elementName(cursor);
  const typeParameters = typeArguments(cursor);
  const attributes: t.JSXOpeningElement["attributes"] = [];
  while (cursor.token !== ">" && cursor.token !== "/") attributes.push(attribute(cursor));
  const selfClosing = cursor.eat("/");
  return {
    type: "JSXOpeningElement",
    start,
    end: endOfTag(cursor),
    name,
    typeParameters,
    attributes,
    selfClosing,
  };
}

function namedElement(cursor: Cursor): t.JSXElement {
  const openingElement = opening(cursor);
  const { start, end, selfClosing } = openingElement;
  if (selfClosing)
    return { type: "JSXElement", start, end, openingElement, closingElement: null, children: [] };
  const { nodes, closerStart } = children(cursor);
  const name = elementName(cursor);
  if (spelling(cursor, name) !== spelling(cursor, openingElement.name)) unsure();
  const closingElement: t.JSXClosingElement = {
    type: "JSXClosingElement",
    start: closerStart,
    end: endOfTag(cursor),
    name,
  };
  return {
    type: "JSXElement",
    start,
    end: closingElement.end,
    openingElement,
    closingElement,
    children: nodes,
  };
}

export function element(cursor: Cursor): Element {
  if (cursor.token !== "<" || !cursor.source.jsx) unsure();
  return cursor.text[cursor.end] === ">"
    ? defer(cursor, "JSXFragment", fragment)
    : defer(cursor, "JSXElement", namedElement);
}
