import type * as t from "@babel/types";
import { identifier, isModifier } from "./atoms";
import { NO_EFFECTS, unsure, type Cursor, type Effects } from "./cursor";
import { defer } from "./defer";
import { parameter, parameters, type Parameter } from "./patterns";
import { returnType, typeParameters } from "./signatures";

/** Reads a part of a function or class in which `await` and `yield` have the given meaning. */
export function withEffects<T>(cursor: Cursor, effects: Effects, read: (cursor: Cursor) => T): T {
  const outer = cursor.effects;
  cursor.effects = effects;
  const result = read(cursor);
  cursor.effects = outer;
  return result;
}

const plainParameters = (cursor: Cursor): Parameter[] => parameters(cursor, parameter);
const readBody = (cursor: Cursor): t.BlockStatement => cursor.grammar.functionBody(cursor);

export interface FunctionParts extends Effects {
  readonly typeParameters: t.TSTypeParameterDeclaration | undefined;
  readonly params: Parameter[];
  readonly returnType: t.TSTypeAnnotation | undefined;
  /** Absent from an overload or a declaration. */
  body?: t.BlockStatement;
  end: number;
}

/** All of a function or method that follows its name. */
export function functionParts(
  cursor: Cursor,
  effects: Effects,
  readParameters: (cursor: Cursor) => t.Node[] = plainParameters,
): FunctionParts {
  const parts: FunctionParts = {
    generator: effects.generator,
    async: effects.async,
    typeParameters: typeParameters(cursor),
    params: withEffects(cursor, NO_EFFECTS, readParameters) as Parameter[],
    returnType: returnType(cursor, ":"),
    end: 0,
  };
  if (cursor.token === "{") parts.body = defer(cursor, "BlockStatement", readBody, effects);
  else if (cursor.source.typescript) cursor.semicolon();
  else unsure();
  parts.end = cursor.lastEnd;
  return parts;
}

export function startsAsyncFunction(cursor: Cursor): boolean {
  return cursor.token === "async" && cursor.peek() === "function" && !cursor.endsLine();
}

/** From `async` or `function` on. */
export function namedFunction(cursor: Cursor): FunctionParts & { start: number; id: t.Identifier | null } {
  const { start } = cursor;
  const async = cursor.eat("async");
  cursor.expect("function");
  const generator = cursor.eat("*");
  const id = cursor.isWord ? identifier(cursor) : null;
  return { start, id, ...functionParts(cursor, { async, generator }) };
}

export interface MethodHead extends Effects {
  readonly kind: "method" | "get" | "set";
}

/** Steps over the `async`, `*`, `get` or `set` before a key. Undefined where there is none. */
export function methodHead(cursor: Cursor): MethodHead | undefined {
  const { token } = cursor;
  const isWord = token === "async" || token === "get" || token === "set";
  if (isWord ? !isModifier(cursor) : token !== "*") return undefined;
  cursor.next();
  if (token === "get" || token === "set") return { kind: token, async: false, generator: false };
  return { kind: "method", async: token === "async", generator: token === "*" || cursor.eat("*") };
}

/** Whether the brackets that open here hold an arrow's parameters. */
function opensParameters(cursor: Cursor): boolean {
  const first = cursor.peek();
  if (first === "<" || first === "(") return false;
  const end = cursor.source.skip(cursor.start);
  const after = cursor.peek(end);
  if (after !== ":") return after === "=>";
  return cursor.looksAt(() => {
    cursor.resume(end);
    return returnType(cursor, ":") !== undefined && cursor.at("=>");
  });
}

const GENERIC_IN_JSX = /<\s*(?:const\s|[\w$]+(?:\s*[,=]|\s+extends\s+[^\s=>/]))/y;

/** Whether an arrow starts here, with anything but a bare name for its parameters. */
export function startsArrow(cursor: Cursor): boolean {
  if (cursor.token === "(") return opensParameters(cursor);
  if (cursor.token === "<") {
    GENERIC_IN_JSX.lastIndex = cursor.start;
    return !cursor.source.jsx || GENERIC_IN_JSX.test(cursor.text);
  }
  const next = cursor.peek();
  if (next === "function" || !/^[\w$(<]/.test(next)) return false;
  // A variable named `async` is too rare to tell from the keyword.
  return cursor.endsLine() ? unsure() : true;
}

const areNoExpression = (params: readonly Parameter[]): boolean =>
  params.length === 0 || params.some((param) => "typeAnnotation" in param && param.typeAnnotation);

/** `name` is the bare parameter, where that has been read. */
export function arrow(cursor: Cursor, name?: t.Identifier): t.ArrowFunctionExpression {
  const start = name ? name.start : cursor.start;
  const async = !name && cursor.eat("async");
  const isBare = name !== undefined || cursor.isWord;
  const generics = isBare ? undefined : typeParameters(cursor);
  const params = isBare ? [name ?? identifier(cursor)] : withEffects(cursor, NO_EFFECTS, plainParameters);
  const returned = isBare ? undefined : returnType(cursor, ":");
  // `a ? (b) : c => d` can be read in two ways.
  if (cursor.startsLine() || (returned && cursor.awaitsColon && !areNoExpression(params))) unsure();
  cursor.expect("=>");
  const outer = cursor.effects;
  cursor.effects = async ? { async, generator: false } : NO_EFFECTS;
  const body =
    cursor.token === "{" ? defer(cursor, "BlockStatement", readBody) : cursor.grammar.assignment(cursor);
  cursor.effects = outer;
  return {
    type: "ArrowFunctionExpression",
    start,
    end: cursor.lastEnd,
    typeParameters: generics,
    params,
    returnType: returned,
    id: null,
    generator: false,
    async,
    body,
  } as Partial<t.ArrowFunctionExpression> as t.ArrowFunctionExpression;
}
