import type * as t from "@babel/types";
import { identifier, isString, RESERVED, stringLiteral, word } from "./atoms";
import { classNode } from "./classes";
import { unsure, type Cursor } from "./cursor";
import { assignment } from "./expressions";
import { namedFunction, startsAsyncFunction } from "./functions";
import { annotated, target } from "./patterns";
import { heritage, typeMembers, typeParameters } from "./signatures";
import { type } from "./types";

function declarator(cursor: Cursor): t.VariableDeclarator {
  const { start } = cursor;
  const id = target(cursor);
  const isDefinite = cursor.token === "!" && id.type === "Identifier" && !cursor.startsLine();
  if (isDefinite) cursor.next();
  if (cursor.token === ":") annotated(cursor, id);
  else if (isDefinite) unsure();
  const init = cursor.eat("=") ? assignment(cursor) : null;
  return {
    type: "VariableDeclarator",
    start,
    end: cursor.lastEnd,
    id,
    definite: isDefinite || undefined,
    init,
  };
}

/** Without the semicolon, which the head of a loop does not have. */
export function variables(cursor: Cursor): t.VariableDeclaration {
  const { token, start } = cursor;
  const declarations: t.VariableDeclarator[] = [];
  do {
    cursor.next();
    declarations.push(declarator(cursor));
  } while (cursor.token === ",");
  return { type: "VariableDeclaration", start, end: cursor.lastEnd, declarations, kind: token as "const" };
}

export function functionDeclaration(cursor: Cursor): t.FunctionDeclaration | t.TSDeclareFunction {
  const parts = namedFunction(cursor);
  return {
    type: parts.body ? "FunctionDeclaration" : "TSDeclareFunction",
    ...parts,
  } as t.FunctionDeclaration;
}

function alias(cursor: Cursor): t.TSTypeAliasDeclaration {
  const { start } = cursor;
  cursor.next();
  const id = identifier(cursor);
  const generics = typeParameters(cursor);
  cursor.expect("=");
  if (cursor.token === "intrinsic") unsure();
  const typeAnnotation = type(cursor);
  return {
    type: "TSTypeAliasDeclaration",
    start,
    id,
    typeParameters: generics,
    typeAnnotation,
    end: cursor.semicolon(),
  };
}

function interfaceDeclaration(cursor: Cursor): t.TSInterfaceDeclaration {
  const { start } = cursor;
  cursor.next();
  return {
    type: "TSInterfaceDeclaration",
    start,
    id: identifier(cursor),
    typeParameters: typeParameters(cursor),
    extends: cursor.eat("extends") ? heritage(cursor) : undefined,
    body: { type: "TSInterfaceBody", start: cursor.start, body: typeMembers(cursor), end: cursor.lastEnd },
    end: cursor.lastEnd,
  };
}

function enumMember(cursor: Cursor): t.TSEnumMember {
  const { start } = cursor;
  const id = isString(cursor) ? stringLiteral(cursor) : word(cursor);
  const initializer = cursor.eat("=") ? assignment(cursor) : undefined;
  return { type: "TSEnumMember", start, end: cursor.lastEnd, id, initializer };
}

function enumDeclaration(cursor: Cursor): t.TSEnumDeclaration {
  const { start } = cursor;
  const isConst = cursor.eat("const") || undefined;
  cursor.next();
  const id = identifier(cursor);
  const members = cursor.token === "{" ? cursor.list("}", enumMember) : unsure();
  return { type: "TSEnumDeclaration", start, end: cursor.lastEnd, const: isConst, id, members };
}

function namespace(cursor: Cursor): t.TSModuleDeclaration {
  const { start } = cursor;
  cursor.next();
  const id = identifier(cursor);
  const body = cursor.grammar.namespaceBody(cursor);
  return { type: "TSModuleDeclaration", start, end: cursor.lastEnd, kind: "namespace", id, body };
}

function declared(cursor: Cursor): t.Declaration {
  const { start } = cursor;
  cursor.next();
  const node = (cursor.token !== "declare" && declaration(cursor)) || unsure();
  if (node.type === "FunctionDeclaration" || ("async" in node && node.async)) unsure();
  return Object.assign(node, { start, declare: true });
}

/** Those that start with a word that can also be a variable's name. */
const TYPESCRIPT = new Map<string, (cursor: Cursor) => t.Declaration>([
  ["type", alias],
  ["interface", interfaceDeclaration],
  ["enum", enumDeclaration],
  ["namespace", namespace],
  ["declare", declared],
  ["abstract", (cursor) => named(classNode<t.ClassDeclaration>(cursor, "ClassDeclaration"))],
]);

function named<T extends t.FunctionDeclaration | t.TSDeclareFunction | t.ClassDeclaration>(node: T): T {
  return node.id ? node : unsure();
}

/** Undefined where no declaration starts here. */
export function declaration(cursor: Cursor): t.Declaration | undefined {
  const { token } = cursor;
  const isEnum = token === "const" && cursor.text[cursor.end + 1] === "e" && cursor.peek() === "enum";
  if ((token === "const" && !isEnum) || token === "let" || token === "var") {
    const node = variables(cursor);
    node.end = cursor.semicolon();
    return node;
  }
  if (token === "function" || startsAsyncFunction(cursor)) return named(functionDeclaration(cursor));
  if (token === "class") return named(classNode<t.ClassDeclaration>(cursor, "ClassDeclaration"));
  const read = isEnum ? enumDeclaration : TYPESCRIPT.get(token);
  if (!read) return undefined;
  const next = cursor.peek();
  if (!/^[\w$]/.test(next)) return undefined;
  const isOperator = /^(?:as|satisfies)$/.test(next) || (token === "abstract" && !RESERVED.has(next));
  return isOperator || cursor.endsLine() || !cursor.source.typescript ? unsure() : read(cursor);
}
