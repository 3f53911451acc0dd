import type * as t from "@babel/types";
import { identifier, isString, stringLiteral, word } from "./atoms";
import { classNode } from "./classes";
import { unsure, type Cursor } from "./cursor";
import { declaration, functionDeclaration } from "./declarations";
import { assignment } from "./expressions";
import { startsAsyncFunction } from "./functions";
import { shorthandValue } from "./patterns";

type Kind = "type" | "value" | undefined;

function kindOf({ source }: Cursor, isType: boolean): Kind {
  if (source.typescript) return isType ? "type" : "value";
  return isType ? unsure() : undefined;
}

/** `type a as b`, in a list of imports or exports. */
function renaming(cursor: Cursor): { start: number; kind: Kind; from: t.Identifier; to: t.Identifier } {
  const { start } = cursor;
  let from = word(cursor);
  const isType = from.name === "type" && cursor.isWord && cursor.token !== "as";
  if (isType) from = word(cursor);
  const to: t.Identifier = cursor.eat("as")
    ? word(cursor)
    : { type: "Identifier", start: from.start, end: from.end, name: from.name };
  if (to.name === "as") unsure();
  return { start, kind: kindOf(cursor, isType), from, to };
}

function importSpecifier(cursor: Cursor): t.ImportSpecifier {
  const { start, kind, from, to } = renaming(cursor);
  return {
    type: "ImportSpecifier",
    start,
    end: cursor.lastEnd,
    imported: from,
    importKind: kind,
    local: shorthandValue(to, false),
  };
}

function exportSpecifier(cursor: Cursor): t.ExportSpecifier {
  const { start, kind, from, to } = renaming(cursor);
  return { type: "ExportSpecifier", start, end: cursor.lastEnd, local: from, exportKind: kind, exported: to };
}

function importSpecifiers(cursor: Cursor): t.ImportDeclaration["specifiers"] {
  const specifiers: t.ImportDeclaration["specifiers"] = [];
  if (cursor.isWord) {
    const local = identifier(cursor);
    specifiers.push({ type: "ImportDefaultSpecifier", start: local.start, end: local.end, local });
    if (!cursor.eat(",")) return specifiers;
  }
  if (cursor.token === "{") return specifiers.concat(cursor.list("}", importSpecifier));
  const { start } = cursor;
  cursor.expect("*");
  cursor.expect("as");
  specifiers.push({
    type: "ImportNamespaceSpecifier",
    start,
    local: identifier(cursor),
    end: cursor.lastEnd,
  });
  return specifiers;
}

function moduleSpecifier(cursor: Cursor): t.StringLiteral {
  const source = stringLiteral(cursor);
  return cursor.token === "with" || cursor.token === "assert" ? unsure() : source;
}

export function importDeclaration(cursor: Cursor): t.ImportDeclaration {
  const { start } = cursor;
  cursor.next();
  const importKind = kindOf(cursor, cursor.eat("type"));
  const isBare = importKind !== "type" && isString(cursor);
  if (cursor.token === "from") unsure();
  const specifiers = isBare ? [] : importSpecifiers(cursor);
  if (!isBare) cursor.expect("from");
  const source = moduleSpecifier(cursor);
  return {
    type: "ImportDeclaration",
    start,
    importKind,
    specifiers,
    source,
    attributes: [],
    end: cursor.semicolon(),
  };
}

function defaultExport(cursor: Cursor): t.ExportDefaultDeclaration["declaration"] {
  const { token } = cursor;
  if (token === "function" || startsAsyncFunction(cursor)) return functionDeclaration(cursor);
  if (token === "class") return classNode<t.ClassDeclaration>(cursor, "ClassDeclaration");
  if (token === "interface" || token === "abstract" || token === "from") unsure();
  const value = assignment(cursor);
  cursor.semicolon();
  return value;
}

function exportAll(cursor: Cursor, start: number, exportKind: Kind): t.Statement {
  const star = cursor.start;
  cursor.next();
  const exported = cursor.eat("as") ? word(cursor) : undefined;
  cursor.expect("from");
  const source = moduleSpecifier(cursor);
  const end = cursor.semicolon();
  if (!exported) return { type: "ExportAllDeclaration", start, end, exportKind, source, attributes: [] };
  const specifier: t.ExportNamespaceSpecifier = {
    type: "ExportNamespaceSpecifier",
    start: star,
    end: exported.end,
    exported,
  };
  return {
    type: "ExportNamedDeclaration",
    start,
    end,
    exportKind,
    specifiers: [specifier],
    source,
    attributes: [],
  };
}

export function exportDeclaration(cursor: Cursor): t.Statement {
  const { start } = cursor;
  cursor.next();
  if (cursor.eat("default")) {
    const exportKind = kindOf(cursor, false) as "value" | undefined;
    return {
      type: "ExportDefaultDeclaration",
      start,
      exportKind,
      declaration: defaultExport(cursor),
      end: cursor.lastEnd,
    };
  }
  const declared = declaration(cursor) ?? null;
  const isType = declared
    ? declared.type === "TSInterfaceDeclaration" ||
      declared.type === "TSTypeAliasDeclaration" ||
      "declare" in declared
    : cursor.eat("type");
  const exportKind = kindOf(cursor, isType);
  if (!declared && cursor.token === "*") return exportAll(cursor, start, exportKind);
  const specifiers = declared ? [] : cursor.token === "{" ? cursor.list("}", exportSpecifier) : unsure();
  const source = !declared && cursor.eat("from") ? moduleSpecifier(cursor) : null;
  const end = declared ? cursor.lastEnd : cursor.semicolon();
  return {
    type: "ExportNamedDeclaration",
    start,
    end,
    exportKind,
    specifiers,
    source,
    attributes: [],
    declaration: declared,
  };
}
