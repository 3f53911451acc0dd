import type * as t from "@babel/types";
import type { Reader } from "../context";
import type { Key, LayoutOptions, Variant } from "../facts/layout";
import { readUnion } from "../facts/union";
import type { Scope } from "../scopes/declarations";
import { literalOf, staticName, unwrap, type Node } from "../syntax/ast";
import { capitalize } from "../types/intrinsics";
import { functionType } from "../types/members";
import { objectOf, unionOf, type Field, type Type } from "../types/model";
import { withType } from "../types/named";
import { shapeOf } from "../types/shapes";

/** The options of a call that is checked when its own file is built. */
function optionsIn(argument: Node | undefined): Map<string | undefined, Node> {
  const object = argument && unwrap(argument);
  const properties = object?.type === "ObjectExpression" ? object.properties : [];
  return new Map(
    properties
      .filter((property) => property.type === "ObjectProperty")
      .map(({ key, computed, value }) => [staticName(key, computed), unwrap(value)]),
  );
}

function returning(result: t.TSType, scope: Scope): Field {
  const node: Node = {
    type: "TSFunctionType",
    parameters: [],
    typeAnnotation: { type: "TSTypeAnnotation", typeAnnotation: result },
  };
  return { type: () => functionType([{ node, scope }]) };
}

/** Under `generic`, a constructor gives its own variant, whose fields have the narrower types of its arguments. */
function givingSubtype(reader: Reader, { types }: Variant, tagKey: Key | undefined, scope: Scope): Field {
  const narrowed = (field: Field, key: Key): Field => {
    const type = (): Type => {
      reader.note({ doubt: "a generic constructor gives it the type of its argument" });
      return field.type();
    };
    return String(key) === String(tagKey) ? field : { ...field, type };
  };
  const subtype = (type: Type): Type => {
    if (type.kind === "tuple") return { ...type, elements: type.elements.map(narrowed) };
    if (type.kind !== "object") return type;
    const shape = shapeOf(reader, type);
    const fields = new Map([...shape.fields].map(([key, field]) => [key, narrowed(field, key)]));
    return objectOf({ ...shape, fields });
  };
  const name: t.Identifier = { type: "Identifier", name: "Variant" };
  const inner = withType(
    scope,
    name.name,
    reader.lazy(() => unionOf(types.map(subtype))),
  );
  return returning({ type: "TSTypeReference", typeName: name }, inner);
}

/** As much of the object that `defineEnum` generates as bears on subjects: its constructors and its guards. */
export function companionType(
  reader: Reader,
  call: t.CallExpression | t.OptionalCallExpression,
  union: t.TSType,
  scope: Scope,
): Type {
  const options = optionsIn(call.arguments[0]);
  const [tag, derive] = [options.get("tag"), options.get("derive")];
  const isOn = (name: string): boolean => literalOf(options.get(name) ?? call)?.value === true;
  const layout: LayoutOptions = isOn("keyed")
    ? { keyed: true }
    : { tag: tag && (literalOf(tag)?.value as Key | false), payload: false };
  const { variants, tagKey } = readUnion(reader, reader.type(union, scope), layout, call, "listed");
  const derives =
    derive?.type === "ArrayExpression" ? derive.elements.map((item) => item && literalOf(item)?.value) : [];
  const names = variants.map((variant) => String(variant.tag));
  const makers = (isOn("generic") ? ["from"] : ["from", "default"]).filter((name) => options.has(name));
  const fields = new Map(makers.map((name) => [name, returning(union, scope)]));
  for (const variant of derives.includes("new") ? variants : []) {
    const result = isOn("generic") ? givingSubtype(reader, variant, tagKey, scope) : returning(union, scope);
    fields.set(String(variant.tag), result);
  }
  // A guard only chooses among the members, unless one member has several tags.
  const types = variants.flatMap((variant) => variant.types);
  if (derives.includes("is") && new Set(types).size === types.length) {
    for (const name of names)
      fields.set(`is${capitalize(name)}`, returning({ type: "TSBooleanKeyword" }, scope));
  }
  return objectOf({ fields, partial: true });
}
