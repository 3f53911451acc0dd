import type * as t from "@babel/types";
import { unsure, type Cursor } from "./cursor";

/** No variable has one of these names, or else only where the rules are too fine for this parser. */
export const RESERVED: ReadonlySet<string> = new Set(
  (
    "await break case catch class const continue debugger default delete do else enum export extends false " +
    "finally for function if import in instanceof let new null return super switch this throw true try " +
    "typeof var void while with yield"
  ).split(" "),
);

/** Any word, as after a dot. */
export function word(cursor: Cursor): t.Identifier {
  if (!cursor.isWord) unsure();
  const node: t.Identifier = { type: "Identifier", start: cursor.start, end: cursor.end, name: cursor.token };
  cursor.next();
  return node;
}

export function identifier(cursor: Cursor): t.Identifier {
  return RESERVED.has(cursor.token) ? unsure() : word(cursor);
}

export function privateName(cursor: Cursor): t.PrivateName {
  const { token, start, end } = cursor;
  if (token.length < 2 || token[0] !== "#") unsure();
  cursor.next();
  const id: t.Identifier = { type: "Identifier", start: start + 1, end, name: token.slice(1) };
  return { type: "PrivateName", start, end, id };
}

/** A node that is one token and nothing more. */
export function leaf<T extends t.Node>(cursor: Cursor, type: T["type"]): T {
  const node = { type, start: cursor.start, end: cursor.end };
  cursor.next();
  return node as T;
}

const ESCAPE =
  /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]{1,5})\}|(0(?!\d)|[^\dxu\r\u2028\u2029])|)/g;
const ESCAPED: Record<string, string> = {
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  0: "\0",
  "\n": "",
};

function cooked(raw: string): string {
  if (!raw.includes("\\")) return raw;
  return raw.replace(ESCAPE, (_, byte?: string, unit?: string, point?: string, character?: string) => {
    const code = byte ?? unit ?? point;
    if (code !== undefined) return String.fromCodePoint(parseInt(code, 16));
    return character === undefined ? unsure() : (ESCAPED[character] ?? character);
  });
}

export function isString({ token }: Cursor): boolean {
  const quote = token[0];
  return (quote === '"' || quote === "'") && token.length > 1;
}

export function stringLiteral(cursor: Cursor): t.StringLiteral {
  const { token, start, end } = cursor;
  if (!isString(cursor)) unsure();
  cursor.next();
  return { type: "StringLiteral", start, end, value: cooked(token.slice(1, -1)) };
}

const NUMBER =
  /^(?:(?:0|[1-9](?:_?\d)*)?(?:\.\d*)?(?:e[+-]?\d+)?|0x[\da-f]{1,13}|0b[01]{1,52}|0o[0-7]{1,17})$/i;
const BIG_INTEGER = /^(?:0|[1-9]\d*)n$/;

/** A string or a number. */
export function literal(cursor: Cursor): t.StringLiteral | t.NumericLiteral | t.BigIntLiteral {
  if (isString(cursor)) return stringLiteral(cursor);
  const { token, start, end } = cursor;
  cursor.next();
  const value = Number(token.replaceAll("_", ""));
  if (token !== "" && value >= 0 && NUMBER.test(token)) return { type: "NumericLiteral", start, end, value };
  return BIG_INTEGER.test(token)
    ? { type: "BigIntLiteral", start, end, value: token.slice(0, -1) }
    : unsure();
}

export function booleanLiteral(cursor: Cursor): t.BooleanLiteral {
  const { token, start, end } = cursor;
  cursor.next();
  return { type: "BooleanLiteral", start, end, value: token === "true" };
}

const REGEX = /\/((?!\*)(?:[^\\/[\n\r\u2028\u2029]|\\.|\[(?:[^\\\]\n\r\u2028\u2029]|\\.)*\])+)\/([a-z]*)/y;

export function regExpLiteral(cursor: Cursor): t.RegExpLiteral {
  const { start } = cursor;
  REGEX.lastIndex = start;
  const [whole, pattern = "", flags = ""] = REGEX.exec(cursor.text) ?? unsure();
  cursor.resume(start + whole.length);
  if (cursor.start === cursor.lastEnd && /^[\w$]/.test(cursor.token)) unsure();
  return { type: "RegExpLiteral", start, end: cursor.lastEnd, pattern, flags };
}

const TEMPLATE_TEXT = /([^`\\$]*(?:(?:\\[^]|\$(?!\{))[^`\\$]*)*)(`|\$\{|)/y;

/** `part` reads what stands in `${}`: an expression, or a type. */
export function template(
  cursor: Cursor,
  part: (cursor: Cursor) => t.Expression | t.TSType,
): t.TemplateLiteral {
  const { start } = cursor;
  const expressions: (t.Expression | t.TSType)[] = [];
  const quasis: t.TemplateElement[] = [];
  for (;;) {
    const from = (TEMPLATE_TEXT.lastIndex = cursor.end);
    const [, written = "", closer = ""] = TEMPLATE_TEXT.exec(cursor.text) ?? unsure();
    if (closer === "") unsure();
    const raw = written.replace(/\r\n?/g, "\n");
    const end = from + written.length;
    const tail = closer === "`";
    quasis.push({ type: "TemplateElement", start: from, end, value: { raw, cooked: cooked(raw) }, tail });
    cursor.resume(end + closer.length);
    if (tail) return { type: "TemplateLiteral", start, end: cursor.lastEnd, expressions, quasis };
    expressions.push(part(cursor));
    if (cursor.token !== "}") unsure();
  }
}

/** The name of a property or member. Whether it is computed shows in the token before: `[`. */
export function propertyKey(cursor: Cursor): t.Expression {
  if (cursor.isWord) return word(cursor);
  if (!cursor.eat("[")) return literal(cursor);
  const key = cursor.grammar.assignment(cursor);
  cursor.expect("]");
  return key;
}

const KEY_START = /^[\w$"'[#*]/;

/** Whether a word such as `get` or `static` is followed by a key, and so is not the key itself. */
export function isModifier(cursor: Cursor): boolean {
  if (!KEY_START.test(cursor.peek())) return false;
  // Across lines, each word has a rule of its own.
  return cursor.endsLine() ? unsure() : true;
}
