import type * as t from "@babel/types";
import type { Reader } from "../context";
import type { Key, LayoutOptions } from "../facts/layout";
import { readUnion } from "../facts/union";
import type { Scope } from "../scopes/declarations";
import { literalOf, staticName, unwrap, type Node } from "../syntax/ast";
import { capitalize } from "../types/intrinsics";
import { functionType } from "../types/members";
import { objectOf, type Field, type Type } from "../types/model";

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

/** As much of the object that `defineEnum` generates as bears on subjects: its constructors and its guards. */
export function companionType(
  reader: Reader,
  call: t.CallExpression | t.OptionalCallExpression,
  union: t.TSType,
  scope: Scope,
): Type {
  const options = optionsIn(call.arguments[0]);
  const [tag, derive] = [options.get("tag"), options.get("derive")];
  const layout: LayoutOptions = { tag: tag && (literalOf(tag)?.value as Key | false), payload: false };
  const { variants } = readUnion(reader, reader.type(union, scope), layout, call, "listed");
  const derives =
    derive?.type === "ArrayExpression" ? derive.elements.map((item) => item && literalOf(item)?.value) : [];
  const names = variants.map((variant) => String(variant.tag));
  const constructors = [
    ...(derives.includes("new") ? names : []),
    ...(options.has("default") ? ["default"] : []),
  ];
  const fields = new Map(constructors.map((name) => [name, returning(union, scope)]));
  // A guard only chooses among the members, unless one member has several tags.
  const types = variants.flatMap((variant) => variant.types);
  if (derives.includes("is") && new Set(types).size === types.length) {
    for (const name of names)
      fields.set(`is${capitalize(name)}`, returning({ type: "TSBooleanKeyword" }, scope));
  }
  return objectOf({ fields, partial: true });
}
