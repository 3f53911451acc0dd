import type * as t from "@babel/types";
import type { Precision, Reader } from "../context";
import { macroExport, type Item, type Scope } from "../scopes/declarations";
import { declaredIn } from "../scopes/lookup";
import {
  annotationOf,
  dottedPath,
  isClass,
  isFunction,
  literalOf,
  staticName,
  typeArgumentsOf,
  type Node,
} from "../syntax/ast";
import { docTagsAt, docTagsOf, docType } from "../syntax/doc-comments";
import { awaited, libraryType } from "../types/intrinsics";
import { functionType } from "../types/members";
import {
  apparent,
  BOOLEAN,
  filterUnion,
  keyword,
  literal,
  UNDEFINED,
  unionOf,
  withoutNullish,
  type Type,
} from "../types/model";
import { instanceType } from "../types/named";
import { orUndefined, Unreadable } from "../unreadable";
import { indexInto, propertyOf } from "./access";
import { orElse } from "./alternatives";
import { companionType } from "./companions";
import { yieldedType } from "./contextual";
import { rootOf } from "./earlier-uses";
import { noteFilterGuard, noteGuards } from "./guards";
import { inferredUnion } from "./inferred-union";
import { libraryCallType } from "./library-calls";
import { arrayLiteralType, objectLiteralType } from "./literals";
import { askCallee, returnTypeOf, writtenTypeArguments } from "./signatures";

const isConst = (type: t.TSType): boolean =>
  type.type === "TSTypeReference" && dottedPath(type.typeName)?.join() === "const";

function thisType(reader: Reader, node: Node, scope: Scope): Type {
  for (let at: Scope | undefined = scope; at; at = at.parent) if (at.self) return at.self();
  const { entry } = reader;
  for (let member = entry.parentOf(node); member; member = entry.parentOf(member)) {
    if (isFunction(member) && member.type !== "ArrowFunctionExpression") {
      const [first] = member.params;
      const written =
        first?.type === "Identifier" && first.name === "this"
          ? annotationOf(first)
          : docType(docTagsOf(member, entry), /^this$/);
      if (written) return reader.type(written, reader.scopes.at(member.body));
      if (!member.type.startsWith("Class")) break;
    }
    const body = entry.parentOf(member);
    const owner = body?.type === "ClassBody" ? entry.parentOf(body) : undefined;
    if (!body || !owner || !isClass(owner)) continue;
    const inside = reader.scopes.at(body);
    const name = owner.id?.name ?? "this";
    const item: Item = { kind: "class", name, scope: inside, node: () => owner };
    if (member.type === "StaticBlock" || ("static" in member && member.static)) return reader.valueOf([item]);
    const merged = declaredIn(reader.scopes.at(owner), name, "type").filter(
      (other): other is Item => other.kind === "interface",
    );
    const instance = reader.once(owner, "this", () => instanceType(reader, [item, ...merged], () => inside));
    return { kind: "parameter", name: "this", constraint: () => instance, generic: true };
  }
  throw new Unreadable("`this` has no declared type here");
}

function variableType(reader: Reader, node: t.Identifier, scope: Scope, precision: Precision): Type {
  const { name } = node;
  if (name === "undefined" && reader.symbols.local(name, scope, "value").length === 0) return UNDEFINED;
  const declarations = reader.symbols.resolve([name], scope, "value");
  const type = reader.valueOf(declarations, precision);
  if (declarations.some(({ kind }) => kind !== "function" && kind !== "enum"))
    noteGuards(reader, name, node, scope);
  return type;
}

function memberType(
  reader: Reader,
  node: t.MemberExpression | t.OptionalMemberExpression | t.TSQualifiedName,
  scope: Scope,
  precision: Precision,
): Type {
  const path = dottedPath(node);
  const [root] = path ? reader.symbols.local(path[0] ?? "", scope, "value") : [];
  const inNamespace =
    path && root?.kind !== "variable"
      ? orUndefined(() => reader.symbols.resolve(path, scope, "value"))
      : undefined;
  if (inNamespace) {
    noteGuards(reader, path?.[0] ?? "", rootOf(node), scope);
    return reader.valueOf(inNamespace, precision);
  }
  const wanted = precision === "value" ? "value" : "exact";
  if (node.type === "TSQualifiedName")
    return propertyOf(reader, reader.value(node.left, scope, wanted), node.right.name);
  const object = reader.value(node.object, scope, wanted);
  const name = staticName(node.property, node.computed);
  const type =
    name === undefined
      ? indexInto(
          reader,
          object,
          orUndefined(() => reader.value(node.property, scope)),
        )
      : propertyOf(reader, object, name);
  const read = name === undefined ? inferredUnion(reader, [type], node) : type;
  return node.type === "OptionalMemberExpression" ? unionOf([read, UNDEFINED]) : read;
}

function callType(reader: Reader, node: t.CallExpression | t.OptionalCallExpression, scope: Scope): Type {
  const fromMacro = reader.macroTypes?.result(node);
  if (fromMacro) return fromMacro;
  const factory = node.callee.type === "CallExpression" ? node.callee : undefined;
  const path = factory && dottedPath(factory.callee);
  const [union] = factory ? typeArgumentsOf(factory) : [];
  if (
    path &&
    union &&
    macroExport(reader.symbols.local(path[0] ?? "", scope, "value"), path) === "defineEnum"
  ) {
    return companionType(reader, node, union, scope);
  }
  const type = askCallee(reader, node, scope, (signature) => returnTypeOf(reader, signature));
  noteFilterGuard(reader, node, scope);
  return node.type === "OptionalCallExpression" ? unionOf([type, UNDEFINED]) : type;
}

function newType(reader: Reader, node: t.NewExpression, scope: Scope): Type {
  const typeArguments = writtenTypeArguments(reader, node, scope);
  const path = dottedPath(node.callee) ?? [];
  const isGlobal = path.length > 0 && reader.symbols.local(path[0] ?? "", scope, "value").length === 0;
  const global = isGlobal ? reader.symbols.globalPath(path, scope, "value") : undefined;
  const known = global?.length === 1 ? libraryType(reader, global.join(), typeArguments) : undefined;
  if (known) return known;
  const callee = reader.value(node.callee, scope);
  if (callee.kind !== "object" || !callee.construct)
    throw new Unreadable(`${scope.file.quote(node.callee)} is not a class`);
  return callee.construct(typeArguments);
}

function logicalType(reader: Reader, node: t.LogicalExpression, scope: Scope, precision: Precision): Type {
  const isTruthy = (member: Type): boolean => member.kind !== "literal" || Boolean(member.value);
  if (node.operator === "&&") {
    // Only the falsy part of the left side gets through, and that is never an object.
    const left =
      precision === "value"
        ? orUndefined(() => reader.value(node.left, scope))
        : reader.value(node.left, scope, precision);
    if (!left) reader.note({ mayBeAbsent: true });
    const falsy = left
      ? filterUnion(apparent(left), (member) => member.kind === "keyword" || !isTruthy(member))
      : BOOLEAN;
    return unionOf([falsy, reader.value(node.right, scope, precision)]);
  }
  const left = withoutNullish(reader.value(node.left, scope, precision));
  return orElse(
    reader,
    node.operator === "||" ? filterUnion(left, isTruthy) : left,
    node.right,
    scope,
    precision,
    node,
  );
}

function satisfiedType(reader: Reader, target: t.TSType, scope: Scope): Type {
  reader.note({ doubt: "`satisfies` gives only a bound on it" });
  return reader.type(target, scope);
}

function assertedType(
  reader: Reader,
  node: t.TSAsExpression | t.TSTypeAssertion | t.TSSatisfiesExpression,
  scope: Scope,
  precision: Precision,
): Type {
  if (isConst(node.typeAnnotation)) return reader.value(node.expression, scope, "const");
  if (node.type !== "TSSatisfiesExpression") return reader.type(node.typeAnnotation, scope);
  const { expression } = node;
  const keepsOwnType = expression.type === "TSAsExpression" && isConst(expression.typeAnnotation);
  if (keepsOwnType) return reader.value(expression, scope, precision);
  if (precision === "value") return satisfiedType(reader, node.typeAnnotation, scope);
  // The target keeps some literals from widening, and which ones takes a checker to tell.
  if (/Object|Array/.test(expression.type))
    throw new Unreadable(`${scope.file.quote(node)} has no \`as const\``);
  return reader.value(expression, scope, precision);
}

/** The declared type of an expression. Where `tsc` may see more than a choice among its members, a doubt is noted. */
export function typeOfExpression(reader: Reader, node: Node, scope: Scope, precision: Precision): Type {
  const inner = (next: Node): Type => reader.value(next, scope, precision);
  const parenthesis = node.extra?.parenStart;
  const tags = typeof parenthesis === "number" ? docTagsAt(parenthesis, scope.file) : [];
  const [cast, satisfied] = [docType(tags), docType(tags, /^satisfies$/)];
  if (cast && !isConst(cast)) return reader.type(cast, scope);
  if (satisfied && !cast) return satisfiedType(reader, satisfied, scope);
  if (cast && precision !== "const") return reader.value(node, scope, "const");
  switch (node.type) {
    case "Identifier":
    case "ThisExpression":
      if (node.type === "Identifier" && node.name !== "this")
        return variableType(reader, node, scope, precision);
      noteGuards(reader, "this", node, scope);
      return thisType(reader, node, scope);
    case "MemberExpression":
    case "OptionalMemberExpression":
    case "TSQualifiedName":
      return memberType(reader, node, scope, precision);
    case "CallExpression":
    case "OptionalCallExpression":
      return libraryCallType(reader, node, scope, precision) ?? callType(reader, node, scope);
    case "NewExpression":
      return newType(reader, node, scope);
    case "TSAsExpression":
    case "TSTypeAssertion":
    case "TSSatisfiesExpression":
      return assertedType(reader, node, scope, precision);
    case "TSNonNullExpression":
      return withoutNullish(inner(node.expression));
    case "AwaitExpression":
      return awaited(reader, inner(node.argument));
    case "YieldExpression":
      return node.delegate ? operatorType(node, scope, precision) : yieldedType(reader, node);
    case "LogicalExpression":
      return logicalType(reader, node, scope, precision);
    case "ConditionalExpression":
      return node.consequent.type === "ObjectExpression" && node.alternate.type !== "ObjectExpression"
        ? orElse(reader, inner(node.alternate), node.consequent, scope, precision, node)
        : orElse(reader, inner(node.consequent), node.alternate, scope, precision, node);
    case "SequenceExpression":
      return inner(node.expressions.at(-1) as Node);
    case "AssignmentExpression":
      return inner(node.operator === "=" && !/Object|Array/.test(node.right.type) ? node.right : node.left);
    case "ObjectExpression":
      return objectLiteralType(reader, node, scope, precision);
    case "ArrayExpression":
      return arrayLiteralType(reader, node, scope, precision);
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      return functionType([{ node, scope }]);
    default:
      return operatorType(node, scope, precision);
  }
}

function operatorType(node: Node, scope: Scope, precision: Precision): Type {
  const written = literalOf(node);
  if (written) return literal(written.value);
  if (node.type === "UnaryExpression" && node.operator === "void") return UNDEFINED;
  if (node.type === "UnaryExpression" && node.operator === "!") return BOOLEAN;
  if (node.type === "BinaryExpression" && /^([=!]==?|[<>]=?|in|instanceof)$/.test(node.operator))
    return BOOLEAN;
  if (node.type === "TemplateLiteral" && precision === "value") return keyword("string");
  throw new Unreadable(`the type of ${scope.file.quote(node)} is inferred, not written`);
}
