import type * as t from "@babel/types";
import { identifier, isModifier, propertyKey, RESERVED, word } from "./atoms";
import { unsure, type Cursor } from "./cursor";

type Target = t.Identifier | t.ObjectPattern | t.ArrayPattern;
export type Parameter = Target | t.RestElement | t.AssignmentPattern;

/** `: T`, if it is there. */
export function annotation(cursor: Cursor): t.TSTypeAnnotation | undefined {
  if (cursor.token !== ":") return undefined;
  const { start } = cursor;
  cursor.next();
  return {
    type: "TSTypeAnnotation",
    start,
    typeAnnotation: cursor.grammar.type(cursor),
    end: cursor.lastEnd,
  };
}

/** Takes the annotation that follows a name or a pattern into it. */
export function annotated<T extends Target | t.RestElement>(cursor: Cursor, node: T): T {
  if (cursor.token === ":") node.typeAnnotation = annotation(cursor);
  node.end = cursor.lastEnd;
  return node;
}

/** What stands at the ends of a pattern: a name where it declares, and a member too where it assigns. */
type Leaf = (cursor: Cursor) => t.Identifier;

export function target(cursor: Cursor, leaf: Leaf = identifier): Target {
  const { token, start } = cursor;
  if (token === "{") {
    const properties = cursor.list("}", () => property(cursor, leaf));
    return { type: "ObjectPattern", start, properties, end: cursor.lastEnd };
  }
  if (token !== "[") return leaf(cursor);
  const elements = cursor.list("]", () => element(cursor, leaf));
  return { type: "ArrayPattern", start, elements, end: cursor.lastEnd };
}

function withDefault(cursor: Cursor, left: Target): Target | t.AssignmentPattern {
  if (!cursor.eat("=")) return left;
  const right = cursor.grammar.assignment(cursor);
  return { type: "AssignmentPattern", start: left.start, end: cursor.lastEnd, left, right };
}

function rest(cursor: Cursor, read: (cursor: Cursor) => Target): t.RestElement {
  const { start } = cursor;
  cursor.next();
  return { type: "RestElement", start, argument: read(cursor), end: cursor.lastEnd };
}

function last<T>(cursor: Cursor, node: T): T {
  return cursor.token === "," ? unsure() : node;
}

function element(cursor: Cursor, leaf: Leaf): Parameter | null {
  if (cursor.token === ",") return null;
  const read = (): Target => target(cursor, leaf);
  return cursor.token === "..." ? last(cursor, rest(cursor, read)) : withDefault(cursor, read());
}

/** The value of `{ name }`, which is a node apart from the key. */
export function shorthandValue(key: t.Node, computed: boolean): t.Identifier {
  if (computed || key.type !== "Identifier" || RESERVED.has(key.name)) unsure();
  return { type: "Identifier", start: key.start, end: key.end, name: key.name };
}

function property(cursor: Cursor, leaf: Leaf): t.ObjectProperty | t.RestElement {
  const { token, start } = cursor;
  if (token === "...") return last(cursor, rest(cursor, leaf));
  const computed = token === "[";
  const key = propertyKey(cursor);
  const shorthand = !cursor.eat(":");
  const value = withDefault(cursor, shorthand ? shorthandValue(key, computed) : target(cursor, leaf));
  return { type: "ObjectProperty", start, end: cursor.lastEnd, key, computed, shorthand, value };
}

export function parameter(cursor: Cursor): Parameter {
  if (cursor.token === "...") return last(cursor, annotated(cursor, rest(cursor, target)));
  const node = cursor.token === "this" && cursor.peek() === ":" ? word(cursor) : target(cursor);
  if (cursor.eat("?")) node.optional = true;
  return withDefault(cursor, annotated(cursor, node));
}

export function parameters<T>(cursor: Cursor, item: (cursor: Cursor) => T): T[] {
  return cursor.token === "(" ? cursor.list(")", item) : unsure();
}

export type Modifiers = Pick<
  t.ClassProperty,
  "accessibility" | "abstract" | "declare" | "override" | "readonly"
> & { static?: boolean };

const MODIFIER = /^(?:public|private|protected|(abstract|declare|override|readonly|static))$/;

/** Undefined where there are none. */
export function modifiers(cursor: Cursor): Modifiers | undefined {
  let found: Modifiers | undefined;
  for (
    let match;
    cursor.isWord && (match = MODIFIER.exec(cursor.token)) && isModifier(cursor);
    cursor.next()
  ) {
    const field = (match[1] ?? "accessibility") as keyof Modifiers;
    if (found?.[field] || (field !== "static" && !cursor.source.typescript)) unsure();
    found = { ...found, [field]: match[1] ? true : cursor.token };
  }
  return found;
}

export function constructorParameter(cursor: Cursor): Parameter | t.TSParameterProperty {
  const { start } = cursor;
  const written = modifiers(cursor);
  const node = parameter(cursor);
  if (!written) return node;
  if (written.static || written.abstract || written.declare) unsure();
  if (node.type !== "Identifier" && node.type !== "AssignmentPattern") unsure();
  return { type: "TSParameterProperty", start, end: cursor.lastEnd, ...written, parameter: node };
}
