import type * as t from "@babel/types";
import type { Reader } from "../context";
import { prelude } from "../modules/prelude";
import type { Scope } from "../scopes/declarations";
import { Unreadable } from "../unreadable";
import { joinIndexes } from "./indexes";
import {
  concrete,
  describe,
  isKeyword,
  keyword,
  literal,
  membersOf,
  unionOf,
  withoutUndefined,
  type Field,
  type IndexSignature,
  type ObjectType,
  type Shape,
  type Type,
} from "./model";
import { withType } from "./named";
import { parameterIn } from "./parameters";
import { keysOf, listedFields, shapeOf } from "./shapes";

function modified(written: t.TSMappedType["optional"], inherited: boolean | undefined): boolean {
  return written === undefined || written === null ? inherited === true : written !== "-";
}

function mappedShape(
  reader: Reader,
  node: t.TSMappedType,
  scope: Scope,
  keys: readonly Type[],
  sources: readonly Type[],
): Shape {
  const fields = new Map<string, Field>();
  const indexes: IndexSignature[] = [];
  const originals = sources.map((source) => shapeOf(reader, source as ObjectType).fields);
  for (const key of keys) {
    reader.spend(1);
    const inner = withType(scope, node.typeParameter.name, () => key);
    const inherited = originals.map((source) =>
      key.kind === "literal" ? source.get(String(key.value)) : undefined,
    );
    const wasOptional = inherited.some((field) => field?.optional);
    if (inherited.some((field) => field?.uncertain))
      throw new Unreadable("the payload of an `Enum` entry cannot be read");
    const type = reader.lazy(() => {
      const value = node.typeAnnotation ? reader.type(node.typeAnnotation, inner) : keyword("any");
      return wasOptional ? withoutUndefined(value) : value;
    });
    const optional = modified(node.optional, wasOptional);
    const readonly = modified(
      node.readonly,
      inherited.some((field) => field?.readonly),
    );
    for (const name of membersOf(concrete(node.nameType ? reader.type(node.nameType, inner) : key))) {
      if (isKeyword(name, "string", "number", "symbol", "any")) indexes.push({ key: () => name, type });
      else if (name.kind !== "literal") throw new Unreadable(`${describe(name)} is not a key`);
      else if (fields.has(String(name.value)))
        throw new Unreadable(`a mapped type gives the key ${describe(name)} twice`);
      else fields.set(String(name.value), { type, optional, readonly, key: name });
    }
  }
  return { fields, ...joinIndexes(reader, indexes) };
}

function overKeysOf(reader: Reader, node: t.TSMappedType, scope: Scope, source: Type): Type {
  if (isKeyword(source, "any", "unknown"))
    throw new Unreadable(`the keys of ${describe(source)} are not known`);
  if (source.kind === "literal" || source.kind === "keyword") return source;
  const isCollection =
    source.kind === "array" || source.kind === "tuple" || (source.kind === "object" && source.builtIn);
  if (isCollection && scope.file === prelude && node.readonly)
    return source.kind === "object" ? source : { ...source, readonly: true };
  if (isCollection) throw new Unreadable(`a mapped type over ${describe(source)} is not read`);
  const own = reader.lazy(() => {
    if (source.kind !== "object")
      return mappedShape(reader, node, scope, membersOf(keysOf(reader, source)), membersOf(source));
    const keys: Type[] = listedFields(reader, source).map(([name, field]) => field.key ?? literal(name));
    return mappedShape(
      reader,
      node,
      scope,
      shapeOf(reader, source).index ? [...keys, keyword("string")] : keys,
      [source],
    );
  });
  return { kind: "object", own };
}

export function mappedType(reader: Reader, node: t.TSMappedType, scope: Scope): Type {
  const constraint = node.typeParameter.constraint as t.TSType;
  const parameter = parameterIn(reader, constraint, scope);
  if (parameter?.isKeyOf) {
    const { name, type } = parameter.declaration;
    const over = (member: Type): Type =>
      overKeysOf(
        reader,
        node,
        withType(scope, name, () => member),
        member,
      );
    return unionOf(membersOf(concrete(type())).map(over));
  }
  if (constraint.type === "TSTypeOperator" && constraint.operator === "keyof")
    return overKeysOf(reader, node, scope, concrete(reader.type(constraint.typeAnnotation, scope)));
  const own = reader.lazy(() => {
    // `[K in Keys]` keeps the modifiers of `T` where `Keys extends keyof T`, as in `Pick`.
    const bound = parameter?.declaration.constraint;
    const source = bound ? keyedType(reader, bound, scope) : undefined;
    const sources = source ? membersOf(concrete(source)).filter((member) => member.kind === "object") : [];
    return mappedShape(reader, node, scope, membersOf(concrete(reader.type(constraint, scope))), sources);
  });
  return { kind: "object", own };
}

/** The `T` of a type that comes down to `keyof T`. */
function keyedType(reader: Reader, node: t.TSType, scope: Scope): Type | undefined {
  if (node.type === "TSTypeOperator" && node.operator === "keyof")
    return reader.type(node.typeAnnotation, scope);
  const parameter = parameterIn(reader, node, scope);
  return parameter?.isKeyOf ? parameter.declaration.type() : undefined;
}
