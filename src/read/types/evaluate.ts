import type * as t from "@babel/types";
import type { Reader } from "../context";
import { MACRO_MODULE } from "../macro-module";
import { macroExport, type Declaration, type Item, type Scope } from "../scopes/declarations";
import { writtenMode } from "../scopes/written-mode";
import { dottedPath, literalOf, typeArgumentsOf, walk, type Node } from "../syntax/ast";
import { attempt, orUndefined, Unreadable } from "../unreadable";
import { queriedType } from "../values/narrowing";
import { isAssignable } from "./assignable";
import { enumMembers } from "./enums";
import { enumType } from "./enum-type";
import { intersect } from "./intersection";
import { libraryType, opaque, templateType } from "./intrinsics";
import { mappedType } from "./mapped";
import { functionType, shapeOfMembers } from "./members";
import {
  BOOLEAN,
  concrete,
  keyword,
  literal,
  membersOf,
  NEVER,
  UNDEFINED,
  unionOf,
  type Field,
  type LazyType,
  type Type,
} from "./model";
import { lazyArguments, withType } from "./named";
import { parameterIn } from "./parameters";
import { elementOf, indexedAccess, keysOf } from "./shapes";

const KEYWORDS: Partial<Record<Node["type"], Type>> = {
  TSStringKeyword: keyword("string"),
  TSNumberKeyword: keyword("number"),
  TSBigIntKeyword: keyword("bigint"),
  TSSymbolKeyword: keyword("symbol"),
  TSVoidKeyword: keyword("void"),
  TSObjectKeyword: keyword("object"),
  TSAnyKeyword: keyword("any"),
  TSUnknownKeyword: keyword("unknown"),
  TSBooleanKeyword: BOOLEAN,
  TSTypePredicate: BOOLEAN,
  TSNeverKeyword: NEVER,
  TSUndefinedKeyword: UNDEFINED,
  TSNullKeyword: literal(null),
};

function notRead(reader: Reader, node: Node, scope: Scope, what: string): Unreadable {
  const quoted = scope.file.dialect.typescript ? `${scope.file.quote(node)} in` : "a type in";
  return new Unreadable(`${quoted} ${reader.modules.describe(scope.file)} ${what}`);
}

/** `A.B`, which is a type in a namespace or a member of an enum. */
function qualified(
  reader: Reader,
  path: readonly string[],
  typeArguments: readonly LazyType[],
  find: (path: readonly string[]) => Declaration[],
): Type {
  const found = attempt(() => find(path));
  if (!(found instanceof Unreadable)) return reader.named(found, typeArguments);
  const owners = path.length > 1 ? orUndefined(() => find(path.slice(0, -1))) : undefined;
  const enums = owners?.filter((owner): owner is Item => owner.kind === "enum") ?? [];
  const member = enums.length > 0 ? enumMembers(reader, enums).get(path.at(-1) ?? "") : undefined;
  if (!member) throw found;
  return member();
}

function reference(reader: Reader, node: t.TSTypeReference, scope: Scope): Type {
  const { symbols } = reader;
  const path = dottedPath(node.typeName) ?? [];
  const typeArguments = lazyArguments(reader, typeArgumentsOf(node), scope);
  const local = symbols.local(path[0] ?? "", scope, path.length > 1 ? "namespace" : "type");
  if (local[0]?.kind === "typeArgument") return local[0].type();
  const ours = macroExport(local, path);
  if (ours !== undefined) return packageType(reader, ours, typeArguments);
  const global = local.length > 0 ? undefined : symbols.globalPath(path, scope, "type");
  const known = global?.length === 1 ? libraryType(reader, global.join(), typeArguments) : undefined;
  return known ?? qualified(reader, path, typeArguments, (names) => symbols.resolve(names, scope, "type"));
}

function packageType(reader: Reader, name: string, [first, second]: readonly LazyType[]): Type {
  if (name === "Enum" && first) return enumType(reader, first(), second?.());
  // A loaded value is some narrower form of the type that it loads.
  if (name === "Loaded" && first) return { kind: "parameter", name, constraint: first };
  throw new Unreadable(`the type \`${name}\` of enum-forward is not read`);
}

function importType(reader: Reader, node: t.TSImportType, scope: Scope): Type {
  const path = node.qualifier ? (dottedPath(node.qualifier) ?? []) : [];
  const typeArguments = lazyArguments(reader, typeArgumentsOf(node), scope);
  if (MACRO_MODULE.test(node.argument.value)) return packageType(reader, path.join("."), typeArguments);
  return qualified(reader, path, typeArguments, (names) =>
    reader.symbols.imported(node.argument.value, names, scope.file, "type", writtenMode(node)),
  );
}

function tuple(reader: Reader, node: t.TSTupleType, scope: Scope): Type {
  const elements: Field[] = [];
  let rest: LazyType | undefined;
  for (const written of node.elementTypes) {
    if (rest) throw notRead(reader, node, scope, "has elements after a rest element");
    const labelled =
      written.type === "TSRestType" ? (written.typeAnnotation as t.TSType | t.TSNamedTupleMember) : written;
    const bare = labelled.type === "TSNamedTupleMember" ? labelled.elementType : labelled;
    const inner = bare.type === "TSOptionalType" ? bare.typeAnnotation : bare;
    const type = reader.lazy(() => reader.type(inner, scope));
    if (written.type !== "TSRestType") {
      elements.push({
        type,
        optional: bare !== inner || (labelled.type === "TSNamedTupleMember" && labelled.optional),
      });
      continue;
    }
    const spread = type();
    if (spread.kind === "tuple") elements.push(...spread.elements);
    else if (spread.kind !== "array")
      throw notRead(reader, node, scope, "spreads a type that is not an array");
    rest = spread.kind === "tuple" ? spread.rest : elementOf(spread);
  }
  return { kind: "tuple", elements, rest };
}

function conditional(reader: Reader, node: t.TSConditionalType, scope: Scope): Type {
  walk(node.extendsType, (part) => {
    if (part.type === "TSInferType") throw notRead(reader, node, scope, "uses `infer`");
  });
  const checked = reader.type(node.checkType, scope);
  const branch = (type: Type, inner: Scope): Type =>
    reader.type(
      isAssignable(reader, type, reader.type(node.extendsType, inner)) ? node.trueType : node.falseType,
      inner,
    );
  const parameter = checked.kind === "union" ? parameterIn(reader, node.checkType, scope) : undefined;
  if (!parameter || parameter.isKeyOf) return branch(checked, scope);
  const { name } = parameter.declaration;
  return unionOf(
    membersOf(concrete(checked)).map((member) =>
      branch(
        member,
        withType(scope, name, () => member),
      ),
    ),
  );
}

function query(reader: Reader, node: t.TSTypeQuery, scope: Scope): Type {
  const { exprName } = node;
  if (exprName.type === "TSImportType") {
    const path = exprName.qualifier ? (dottedPath(exprName.qualifier) ?? []) : [];
    return reader.valueOf(
      reader.symbols.imported(exprName.argument.value, path, scope.file, "value", writtenMode(exprName)),
      "exact",
    );
  }
  if (node.typeParameters) throw notRead(reader, node, scope, "instantiates a value");
  return queriedType(reader, exprName, scope);
}

function operator(reader: Reader, node: t.TSTypeOperator, scope: Scope): Type {
  if (node.operator === "unique") return { kind: "keyword", name: "symbol", refined: true };
  const operand = reader.type(node.typeAnnotation, scope);
  if (node.operator === "keyof") return keysOf(reader, operand);
  return operand.kind === "tuple" || operand.kind === "array" ? { ...operand, readonly: true } : operand;
}

function thisType(reader: Reader, node: Node, scope: Scope): Type {
  for (let at: Scope | undefined = scope; at; at = at.parent) if (at.self) return at.self();
  throw notRead(reader, node, scope, "is not read inside a method's body");
}

/** What a type, as written in `scope`, stands for. Members and type arguments wait until they are needed. */
export function evaluate(reader: Reader, node: t.TSType, scope: Scope): Type {
  switch (node.type) {
    case "TSTypeReference":
      return reference(reader, node, scope);
    case "TSLiteralType": {
      if (node.literal.type === "TemplateLiteral") return templateType(reader, node.literal, scope);
      const written = literalOf(node.literal);
      if (!written) throw notRead(reader, node, scope, "is a bigint literal");
      return literal(written.value);
    }
    case "TSUnionType":
      return unionOf(node.types.map((member) => reader.type(member, scope)));
    case "TSIntersectionType":
      return node.types.map((member) => reader.type(member, scope)).reduce((a, b) => intersect(reader, a, b));
    case "TSTypeLiteral":
      return {
        kind: "object",
        own: reader.lazy(() => shapeOfMembers(reader, [{ members: node.members, scope }])),
      };
    case "TSParenthesizedType":
      return reader.type(node.typeAnnotation, scope);
    case "TSArrayType":
      return { kind: "array", element: reader.lazy(() => reader.type(node.elementType, scope)) };
    case "TSTupleType":
      return tuple(reader, node, scope);
    case "TSFunctionType":
      return functionType([{ node, scope }]);
    case "TSConstructorType":
      return opaque("Function");
    case "TSTypeOperator":
      return operator(reader, node, scope);
    case "TSIndexedAccessType":
      return indexedAccess(reader, reader.type(node.objectType, scope), reader.type(node.indexType, scope));
    case "TSMappedType":
      return mappedType(reader, node, scope);
    case "TSConditionalType":
      return conditional(reader, node, scope);
    case "TSTypeQuery":
      return query(reader, node, scope);
    case "TSImportType":
      return importType(reader, node, scope);
    case "TSThisType":
      return thisType(reader, node, scope);
    default: {
      const known = KEYWORDS[node.type];
      if (!known) throw notRead(reader, node, scope, "is not a form that is read");
      return known;
    }
  }
}
