import type * as t from "@babel/types";
import type { Precision, Reader } from "../context";
import type { Declaration, Scope, Variable } from "../scopes/declarations";
import { annotationOf, contains, isFunction, type Node } from "../syntax/ast";
import { docTagsAt, docTagsOf, docType, writtenParameterType } from "../syntax/doc-comments";
import { awaited } from "../types/intrinsics";
import { keyOf, parametersOf } from "../types/members";
import {
  isGeneric,
  isNullish,
  literal,
  membersOf,
  objectOf,
  UNDEFINED,
  unionOf,
  withoutUndefined,
  type Type,
} from "../types/model";
import { isCopied, shapeOf } from "../types/shapes";
import { widened } from "../types/widening";
import { Unreadable } from "../unreadable";
import { acrossMembers, indexInto, itemOf, propertyOf } from "./access";
import { orElse } from "./alternatives";
import { expectedType } from "./contextual";
import { inferredUnion } from "./inferred-union";
import { itemValue } from "./items";
import { askFunctionType, parameterTypeOf } from "./signatures";
import { readSourcesFirst } from "./sources";

/** Where the names in a declaration's own syntax are looked up. A hoisted `var` sits deeper than its scope. */
function scopeAround(reader: Reader, { scope, identifier }: Variable): Scope {
  return scope.parent && scope.file === reader.entry && reader.entry.parentOf(identifier)
    ? reader.scopes.at(identifier)
    : scope;
}

function isMarkedOptional(owner: Node, { pattern, name }: Variable, { file }: Scope): boolean {
  const parameter = pattern.type === "TSParameterProperty" ? pattern.parameter : pattern;
  if (parameter.type !== "Identifier") return false;
  return (
    parameter.optional === true || docTagsOf(owner, file).some((tag) => tag.optional && tag.name === name)
  );
}

/** Whether nothing around a function can give its parameters their types. */
function standsAlone(owner: Node, scope: Scope): boolean {
  const parent = scope.file.parentOf(owner);
  if (/^(?:FunctionDeclaration|Class)/.test(owner.type) || !parent) return true;
  if (/^Object(?:Property|Expression)$/.test(parent.type)) return standsAlone(parent, scope);
  return /^(?:VariableDeclarator|Class|ExportDefault)/.test(parent.type);
}

function parameterType(
  reader: Reader,
  variable: Variable,
  owner: t.Function,
  scope: Scope,
): { type: Type; written: boolean } {
  const parameters = parametersOf(owner);
  const index = parameters.indexOf(variable.pattern);
  const written = writtenParameterType(owner, parameters, index, scope.file);
  if (written) {
    const type = reader.type(written, scope);
    const isOptional = isMarkedOptional(owner, variable, scope);
    return { type: isOptional ? unionOf([type, UNDEFINED]) : type, written: true };
  }
  const fromMacro = index === 0 ? reader.macroTypes?.parameter(owner) : undefined;
  if (fromMacro) return { type: fromMacro, written: false };
  const expected = variable.pattern.type === "RestElement" ? undefined : expectedType(reader, owner);
  if (expected)
    return {
      type: askFunctionType(reader, expected, (signature) => parameterTypeOf(reader, signature, index)),
      written: false,
    };
  if (variable.pattern.type !== "AssignmentPattern")
    throw new Unreadable(`the parameter \`${variable.name}\` has no declared type`);
  if (!standsAlone(owner, scope))
    reader.note({
      doubt: `the place of its function may give \`${variable.name}\` a type`,
      mayBeAbsent: true,
    });
  return { type: widened(reader, variable.pattern.right, scope, "value"), written: false };
}

function declaratorType(
  reader: Reader,
  variable: Variable,
  declarator: t.VariableDeclarator,
  scope: Scope,
  precision: Precision,
): { type: Type; written: boolean } {
  const written = annotationOf(declarator.id) ?? docType(docTagsAt(variable.docOffset, scope.file));
  if (written) return { type: reader.type(written, scope), written: true };
  const { init } = declarator;
  const wanted = precision === "value" ? "value" : "exact";
  const type =
    init && (variable.constant ? reader.value(init, scope, wanted) : widened(reader, init, scope, wanted));
  // `let x = null` and `const list = []` take their types from later assignments.
  if (type && !membersOf(type).every(isNullish)) return { type, written: false };
  const statement = scope.file.parentOf(declarator);
  const loop = statement && scope.file.parentOf(statement);
  if (loop?.type !== "ForOfStatement" || loop.left !== statement)
    throw new Unreadable(`the variable \`${variable.name}\` has no declared type`);
  const item = inferredUnion(reader, [itemOf(reader.value(loop.right, reader.scopes.at(loop)))], loop.right);
  return { type: loop.await ? awaited(reader, item) : item, written: false };
}

function restOfObject(reader: Reader, type: Type, taken: readonly (string | undefined)[]): Type {
  if (taken.includes(undefined)) throw new Unreadable("a computed key comes before a rest element");
  const rest = (member: Type): Type | undefined =>
    member.kind === "object"
      ? objectOf({
          fields: new Map(
            [...shapeOf(reader, member).fields].filter(
              ([name, field]) => isCopied(field) && !taken.includes(name),
            ),
          ),
        })
      : undefined;
  if (isGeneric(type)) reader.note({ doubt: "it is the rest of a value whose type is a type parameter" });
  return acrossMembers(type, rest, "is not an object");
}

/** Narrows the type of a whole pattern down to the part that holds `target`. */
function typeInPattern(
  reader: Reader,
  pattern: Node,
  type: Type,
  target: Node,
  scope: Scope,
  written: boolean,
): Type {
  const into = (part: Node, inner: Type): Type => typeInPattern(reader, part, inner, target, scope, written);
  switch (pattern.type) {
    case "TSParameterProperty":
      return into(pattern.parameter, type);
    case "RestElement":
      return into(pattern.argument, type);
    case "AssignmentPattern": {
      // Under an annotation the default has to fit it. Otherwise it adds to the type.
      const present = withoutUndefined(type);
      return into(pattern.left, written ? present : orElse(reader, present, pattern.right, scope));
    }
    case "ArrayPattern": {
      const index = pattern.elements.findIndex((element) => element && contains(element, target));
      const element = pattern.elements[index] as Node;
      if (element.type === "RestElement")
        return into(element, { kind: "array", element: () => itemOf(type) });
      const isIndexed = membersOf(type).every((member) => member.kind !== "object");
      if (!isIndexed) reader.note({ mayBeAbsent: true });
      return into(element, isIndexed ? indexInto(reader, type, literal(index)) : itemOf(type));
    }
    case "ObjectPattern": {
      const nameOf = (part: t.ObjectProperty): string | undefined =>
        keyOf(reader, part, scope)?.value?.toString();
      const part = pattern.properties.find((property) => contains(property, target)) as
        t.ObjectProperty | t.RestElement;
      if (part.type === "RestElement") {
        return into(
          part,
          restOfObject(
            reader,
            type,
            pattern.properties.filter((other) => other.type !== "RestElement").map(nameOf),
          ),
        );
      }
      const name = nameOf(part);
      return into(
        part.value,
        name === undefined ? indexInto(reader, type, undefined) : propertyOf(reader, type, name),
      );
    }
    default:
      return type;
  }
}

function variableType(reader: Reader, variable: Variable, precision: Precision): Type {
  const { owner, pattern, identifier, name } = variable;
  const scope = scopeAround(reader, variable);
  readSourcesFirst(reader, variable);
  if (!isFunction(owner) && owner.type !== "VariableDeclarator")
    throw new Unreadable(`\`${name}\` is a caught error`);
  const { type, written } = isFunction(owner)
    ? parameterType(reader, variable, owner, scope)
    : declaratorType(reader, variable, owner, scope, precision);
  const found = typeInPattern(reader, pattern, type, identifier, scope, written);
  const isReassignable = !variable.constant && !written && pattern !== identifier && !isFunction(owner);
  if (isReassignable && found.kind === "literal")
    throw new Unreadable(`it is not clear whether \`${name}\` widens`);
  return found;
}

function valueType(
  reader: Reader,
  declarations: readonly Declaration[],
  first: Declaration,
  precision: Precision,
): Type {
  if (first.kind === "variable") return variableType(reader, first, precision);
  if (first.kind === "expression") return reader.value(first.expression, first.scope, precision);
  return itemValue(reader, declarations, first);
}

/** The type of the value that merged declarations name. */
export function typeOfDeclarations(
  reader: Reader,
  declarations: readonly Declaration[],
  precision: Precision,
): Type {
  const first = (declarations.find(({ kind }) => kind !== "namespace") ?? declarations[0]) as Declaration;
  const wanted = precision === "value" ? "value" : "exact";
  return reader.once(
    first,
    wanted,
    () => valueType(reader, declarations, first, wanted),
    () => `\`${first.name}\``,
  );
}
