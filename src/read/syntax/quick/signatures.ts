import type * as t from "@babel/types";
import { identifier, isModifier, leaf, propertyKey, word } from "./atoms";
import { unsure, type Cursor } from "./cursor";
import { annotated, annotation, parameter, parameters } from "./patterns";

/** A list in angle brackets, which is never empty. */
function angled<T>(cursor: Cursor, item: (cursor: Cursor) => T): T[] {
  const items = cursor.source.typescript ? cursor.list(">", item) : [];
  return items.length > 0 ? items : unsure();
}

export function typeArguments(cursor: Cursor): t.TSTypeParameterInstantiation | undefined {
  if (cursor.token !== "<") return undefined;
  const { start } = cursor;
  const params = angled(cursor, (inner) => inner.grammar.type(inner));
  return { type: "TSTypeParameterInstantiation", start, end: cursor.lastEnd, params };
}

function typeParameter(cursor: Cursor): t.TSTypeParameter {
  const node: t.TSTypeParameter = { type: "TSTypeParameter", start: cursor.start, name: "" };
  if (cursor.eat("const")) node.const = true;
  if (cursor.eat("in")) node.in = true;
  if (cursor.token === "out" && isModifier(cursor)) node.out = cursor.eat("out");
  node.name = identifier(cursor).name;
  if (cursor.eat("extends")) node.constraint = cursor.grammar.type(cursor);
  if (cursor.eat("=")) node.default = cursor.grammar.type(cursor);
  node.end = cursor.lastEnd;
  return node;
}

export function typeParameters(cursor: Cursor): t.TSTypeParameterDeclaration | undefined {
  if (cursor.token !== "<") return undefined;
  const { start } = cursor;
  return {
    type: "TSTypeParameterDeclaration",
    start,
    params: angled(cursor, typeParameter),
    end: cursor.lastEnd,
  };
}

export function entityName(cursor: Cursor, first: t.Identifier = identifier(cursor)): t.TSEntityName {
  let left: t.TSEntityName = first;
  while (cursor.eat("."))
    left = { type: "TSQualifiedName", start: first.start, left, right: word(cursor), end: cursor.lastEnd };
  return left;
}

/** What follows `extends` in an interface, or `implements`. */
export function heritage(cursor: Cursor): t.TSExpressionWithTypeArguments[] {
  const list: t.TSExpressionWithTypeArguments[] = [];
  if (!cursor.source.typescript) unsure();
  do {
    list.push({
      type: "TSExpressionWithTypeArguments",
      start: cursor.start,
      expression: entityName(cursor),
      typeParameters: typeArguments(cursor),
      end: cursor.lastEnd,
    });
  } while (cursor.eat(","));
  return list;
}

function predicate(cursor: Cursor): t.TSTypePredicate {
  const { start } = cursor;
  if (cursor.endsLine()) unsure();
  const asserts = cursor.eat("asserts");
  const parameterName =
    cursor.token === "this" ? leaf<t.TSThisType>(cursor, "TSThisType") : identifier(cursor);
  // `@babel/parser` gives these a span of its own making.
  if (asserts && (parameterName.type === "TSThisType" || parameterName.name === "is")) unsure();
  let typeAnnotation: t.TSTypeAnnotation | null = null;
  if (cursor.token === "is") {
    if (cursor.startsLine()) unsure();
    cursor.next();
    const from = cursor.start;
    const type = cursor.grammar.type(cursor);
    typeAnnotation = { type: "TSTypeAnnotation", start: from, end: cursor.lastEnd, typeAnnotation: type };
  }
  return { type: "TSTypePredicate", start, end: cursor.lastEnd, parameterName, typeAnnotation, asserts };
}

/** The type after `opener`, if that is the token here. */
export function returnType(cursor: Cursor, opener: ":" | "=>"): t.TSTypeAnnotation | undefined {
  const { start } = cursor;
  if (!cursor.eat(opener)) return undefined;
  if (!cursor.source.typescript) unsure();
  const isPredicate = cursor.token === "asserts" || (cursor.isWord && cursor.peek() === "is");
  const typeAnnotation = isPredicate ? predicate(cursor) : cursor.grammar.type(cursor);
  return { type: "TSTypeAnnotation", start, end: cursor.lastEnd, typeAnnotation };
}

type Signature = Pick<t.TSFunctionType, "typeParameters" | "parameters" | "typeAnnotation">;

export function signature(cursor: Cursor, opener: ":" | "=>"): Signature {
  return {
    typeParameters: typeParameters(cursor),
    parameters: parameters(cursor, parameter) as Signature["parameters"],
    typeAnnotation: returnType(cursor, opener),
  };
}

/** Steps over what separates the members of a type, and gives the member's end. */
function endOfMember(cursor: Cursor): number {
  return cursor.eat(",") ? cursor.lastEnd : cursor.semicolon();
}

/** `[key: K]: V`, if that is what starts here. */
export function indexSignature(cursor: Cursor, start: number): t.TSIndexSignature | undefined {
  const key = cursor.attempt(() => {
    cursor.expect("[");
    const name = identifier(cursor);
    return cursor.token === ":" ? name : undefined;
  });
  if (!key) return undefined;
  annotated(cursor, key);
  cursor.expect("]");
  const typeAnnotation = annotation(cursor);
  return { type: "TSIndexSignature", start, parameters: [key], typeAnnotation, end: endOfMember(cursor) };
}

const startsSignature = (token: string): boolean => token === "(" || token === "<";

function typeMember(cursor: Cursor): t.TSTypeElement {
  const { start } = cursor;
  if (startsSignature(cursor.token))
    return { type: "TSCallSignatureDeclaration", start, ...signature(cursor, ":"), end: endOfMember(cursor) };
  if (cursor.token === "new" && startsSignature(cursor.peek()) && cursor.eat("new"))
    return {
      type: "TSConstructSignatureDeclaration",
      start,
      ...signature(cursor, ":"),
      end: endOfMember(cursor),
    };
  const readonly = (cursor.token === "readonly" && isModifier(cursor) && cursor.eat("readonly")) || undefined;
  const index = cursor.token === "[" ? indexSignature(cursor, start) : undefined;
  if (index) return Object.assign(index, { readonly });
  const { token } = cursor;
  const kind =
    (token === "get" || token === "set") && isModifier(cursor) && cursor.eat(token) ? token : "method";
  const computed = cursor.token === "[";
  const key = propertyKey(cursor);
  const optional = cursor.eat("?") || undefined;
  if (startsSignature(cursor.token) && !readonly) {
    const parts = signature(cursor, ":");
    return {
      type: "TSMethodSignature",
      start,
      key,
      computed,
      optional,
      ...parts,
      kind,
      end: endOfMember(cursor),
    };
  }
  if (kind !== "method" || startsSignature(cursor.token)) unsure();
  const typeAnnotation = annotation(cursor);
  const end = endOfMember(cursor);
  return { type: "TSPropertySignature", start, end, readonly, key, computed, optional, typeAnnotation };
}

/** The members of an interface or of an object type, with their braces. */
export function typeMembers(cursor: Cursor): t.TSTypeElement[] {
  const members: t.TSTypeElement[] = [];
  cursor.expect("{");
  while (cursor.token !== "}") members.push(typeMember(cursor));
  cursor.next();
  return members;
}
