import type * as t from "@babel/types";
import { booleanLiteral, identifier, leaf, literal, stringLiteral, template, word } from "./atoms";
import { unsure, type Cursor } from "./cursor";
import { annotation, target } from "./patterns";
import { entityName, signature, typeArguments, typeMembers } from "./signatures";

const KEYWORDS = new Map<string, t.TSType["type"]>([
  ["any", "TSAnyKeyword"],
  ["bigint", "TSBigIntKeyword"],
  ["boolean", "TSBooleanKeyword"],
  ["never", "TSNeverKeyword"],
  ["null", "TSNullKeyword"],
  ["number", "TSNumberKeyword"],
  ["object", "TSObjectKeyword"],
  ["string", "TSStringKeyword"],
  ["symbol", "TSSymbolKeyword"],
  ["this", "TSThisType"],
  ["undefined", "TSUndefinedKeyword"],
  ["unknown", "TSUnknownKeyword"],
  ["void", "TSVoidKeyword"],
]);

/** Type arguments belong to a name only on its own line. */
function argumentsOfName(cursor: Cursor): t.TSTypeParameterInstantiation | undefined {
  return cursor.token === "<" && !cursor.startsLine() ? typeArguments(cursor) : undefined;
}

export function reference(cursor: Cursor, typeName: t.TSEntityName = entityName(cursor)): t.TSTypeReference {
  const typeParameters = argumentsOfName(cursor);
  return { type: "TSTypeReference", start: typeName.start, end: cursor.lastEnd, typeName, typeParameters };
}

function importType(cursor: Cursor): t.TSImportType {
  const { start } = cursor;
  cursor.next();
  cursor.expect("(");
  const argument = stringLiteral(cursor);
  cursor.expect(")");
  const qualifier = cursor.eat(".") ? entityName(cursor, word(cursor)) : undefined;
  const typeParameters = typeArguments(cursor);
  return {
    type: "TSImportType",
    start,
    end: cursor.lastEnd,
    argument,
    options: null,
    qualifier,
    typeParameters,
  };
}

function query(cursor: Cursor): t.TSTypeQuery {
  const { start } = cursor;
  cursor.next();
  const exprName = cursor.token === "import" ? importType(cursor) : entityName(cursor, word(cursor));
  return {
    type: "TSTypeQuery",
    start,
    exprName,
    typeParameters: argumentsOfName(cursor),
    end: cursor.lastEnd,
  };
}

/** `readonly` or `?` in a mapped type, with its sign. */
function mappedModifier(cursor: Cursor, modifier: string): true | "+" | "-" | undefined {
  const { token } = cursor;
  if (token !== "+" && token !== "-") return cursor.eat(modifier) || undefined;
  cursor.next();
  cursor.expect(modifier);
  return token;
}

function objectType(cursor: Cursor): t.TSTypeLiteral | t.TSMappedType {
  const { start } = cursor;
  if (!startsMappedType(cursor))
    return { type: "TSTypeLiteral", start, members: typeMembers(cursor), end: cursor.lastEnd };
  cursor.next();
  const readonly = mappedModifier(cursor, "readonly");
  cursor.expect("[");
  const { name, start: from } = identifier(cursor);
  cursor.expect("in");
  const constraint = type(cursor);
  const typeParameter: t.TSTypeParameter = {
    type: "TSTypeParameter",
    start: from,
    end: cursor.lastEnd,
    name,
    constraint,
  };
  const nameType = cursor.eat("as") ? type(cursor) : null;
  cursor.expect("]");
  const optional = mappedModifier(cursor, "?");
  const typeAnnotation = annotation(cursor)?.typeAnnotation;
  cursor.eat(";");
  const end = cursor.close("}");
  return { type: "TSMappedType", start, end, readonly, typeParameter, nameType, optional, typeAnnotation };
}

function startsMappedType(cursor: Cursor): boolean {
  const first = cursor.peek();
  if (first === "+" || first === "-") return true;
  if (first !== "[" && first !== "readonly") return false;
  return cursor.looksAt(() => {
    cursor.next();
    cursor.eat("readonly");
    return cursor.eat("[") && cursor.peek() === "in";
  });
}

function tupleElement(cursor: Cursor): t.TSType | t.TSNamedTupleMember {
  const { start } = cursor;
  if (cursor.eat("...")) {
    const typeAnnotation = cursor.at("...") ? unsure() : (tupleElement(cursor) as t.TSType);
    return { type: "TSRestType", start, end: cursor.lastEnd, typeAnnotation };
  }
  const isNamed = cursor.isWord && cursor.looksAt(() => (word(cursor), cursor.eat("?"), cursor.at(":")));
  if (isNamed) {
    const label = word(cursor);
    const optional = cursor.eat("?");
    cursor.next();
    return {
      type: "TSNamedTupleMember",
      start,
      optional,
      label,
      elementType: type(cursor),
      end: cursor.lastEnd,
    };
  }
  const typeAnnotation = type(cursor);
  return cursor.eat("?")
    ? { type: "TSOptionalType", start, end: cursor.lastEnd, typeAnnotation }
    : typeAnnotation;
}

function literalValue(cursor: Cursor): t.TSLiteralType["literal"] {
  const { token, start } = cursor;
  if (token === "`") return template(cursor, type);
  if (token === "true" || token === "false") return booleanLiteral(cursor);
  if (!cursor.eat("-")) return literal(cursor);
  const argument = literal(cursor);
  // `@babel/parser` reads on from a number with a sign as it would in an expression.
  if (argument.type === "StringLiteral" || /^(?:[[(.`<!]|\?\.|\+\+|--|\*\*)/.test(cursor.token)) unsure();
  return { type: "UnaryExpression", start, end: cursor.lastEnd, operator: "-", prefix: true, argument };
}

function primary(cursor: Cursor): t.TSType {
  const { token, start } = cursor;
  if (cursor.isWord) {
    const keyword = KEYWORDS.get(token);
    if (keyword) return leaf(cursor, keyword);
    if (token === "typeof") return query(cursor);
    if (token === "import") return importType(cursor);
    if (token !== "true" && token !== "false") return reference(cursor);
  } else if (token === "{") return objectType(cursor);
  else if (token === "[")
    return { type: "TSTupleType", start, elementTypes: cursor.list("]", tupleElement), end: cursor.lastEnd };
  else if (cursor.eat("("))
    return { type: "TSParenthesizedType", start, typeAnnotation: type(cursor), end: cursor.close(")") };
  return { type: "TSLiteralType", start, literal: literalValue(cursor), end: cursor.lastEnd };
}

function inferType(cursor: Cursor, inExtends: boolean): t.TSInferType {
  const { start } = cursor;
  cursor.next();
  const { name, start: from } = identifier(cursor);
  const constraint = cursor.eat("extends") ? nonConditional(cursor, true) : undefined;
  // There the `extends` began a conditional type.
  if (constraint && !inExtends && cursor.token === "?") unsure();
  const end = cursor.lastEnd;
  return {
    type: "TSInferType",
    start,
    end,
    typeParameter: { type: "TSTypeParameter", start: from, end, name, constraint },
  };
}

function operand(cursor: Cursor, inExtends: boolean): t.TSType {
  const { token, start } = cursor;
  if (token === "keyof" || token === "readonly" || token === "unique") {
    cursor.next();
    return {
      type: "TSTypeOperator",
      start,
      operator: token,
      typeAnnotation: operand(cursor, inExtends),
      end: cursor.lastEnd,
    };
  }
  if (token === "infer") return inferType(cursor, inExtends);
  let node = primary(cursor);
  while (cursor.token === "[" && !cursor.startsLine()) {
    cursor.next();
    node = cursor.at("]")
      ? { type: "TSArrayType", start, elementType: node, end: cursor.close("]") }
      : {
          type: "TSIndexedAccessType",
          start,
          objectType: node,
          indexType: type(cursor),
          end: cursor.close("]"),
        };
  }
  return node;
}

function intersection(cursor: Cursor, inExtends: boolean): t.TSType {
  const { start } = cursor;
  const isLed = cursor.eat("&");
  const first = operand(cursor, inExtends);
  if (!isLed && cursor.token !== "&") return first;
  const types = [first];
  while (cursor.eat("&")) types.push(operand(cursor, inExtends));
  return { type: "TSIntersectionType", start, end: cursor.lastEnd, types };
}

function startsFunctionType(cursor: Cursor): boolean {
  return cursor.looksAt(() => {
    cursor.next();
    if (cursor.at(")") || cursor.at("...")) return true;
    if (cursor.isWord) cursor.next();
    else target(cursor);
    return /^[:,?=]$/.test(cursor.token) || (cursor.eat(")") && cursor.at("=>"));
  });
}

function functionType(cursor: Cursor, inExtends: boolean): t.TSFunctionType | t.TSConstructorType {
  const { start } = cursor;
  const abstract = cursor.eat("abstract");
  const isConstructor = cursor.eat("new");
  const parts = signature(cursor, "=>");
  // Whose `extends` or `?` follows the return type depends on rules that are left to the full parser.
  if (
    !parts.typeAnnotation ||
    (inExtends && parts.typeAnnotation.typeAnnotation.type === "TSConditionalType")
  )
    unsure();
  return isConstructor
    ? { type: "TSConstructorType", start, end: cursor.lastEnd, abstract, ...parts }
    : { type: "TSFunctionType", start, end: cursor.lastEnd, ...parts };
}

/** `inExtends`: directly after the `extends` of a conditional type. */
function nonConditional(cursor: Cursor, inExtends: boolean): t.TSType {
  const { token, start } = cursor;
  const isFunction =
    token === "("
      ? startsFunctionType(cursor)
      : token === "<" || token === "new" || (token === "abstract" && cursor.peek() === "new");
  if (isFunction) return functionType(cursor, inExtends);
  const isLed = cursor.eat("|");
  const first = intersection(cursor, inExtends);
  if (!isLed && cursor.token !== "|") return first;
  const types = [first];
  while (cursor.eat("|")) types.push(intersection(cursor, inExtends));
  return { type: "TSUnionType", start, end: cursor.lastEnd, types };
}

export function type(cursor: Cursor): t.TSType {
  if (!cursor.source.typescript) unsure();
  const { start } = cursor;
  const checkType = nonConditional(cursor, false);
  if (cursor.token !== "extends" || cursor.startsLine()) return checkType;
  cursor.next();
  const extendsType = nonConditional(cursor, true);
  cursor.expect("?");
  const trueType = type(cursor);
  cursor.expect(":");
  return {
    type: "TSConditionalType",
    start,
    checkType,
    extendsType,
    trueType,
    falseType: type(cursor),
    end: cursor.lastEnd,
  };
}
