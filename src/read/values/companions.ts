import type * as t from "@babel/types";
import type { Reader } from "../context";
import type { Scope } from "../scopes/declarations";
import type { Node } from "../syntax/ast";
import { optionsIn, readUnion } from "../facts/union";
import { functionType } from "../types/members";
import { objectOf, type Field, type Type } from "../types/model";

/** As much of the object that `defineEnum` generates as gives subjects: its constructors return the union. */
export function companionType(
  reader: Reader,
  call: t.CallExpression | t.OptionalCallExpression,
  union: t.TSType,
  scope: Scope,
): Type {
  const node: Node = {
    type: "TSFunctionType",
    parameters: [],
    typeAnnotation: { type: "TSTypeAnnotation", typeAnnotation: union },
  };
  const construct: Field = { type: () => functionType([{ node, scope }]) };
  const { variants } = readUnion(
    reader,
    reader.type(union, scope),
    optionsIn(call.arguments[0]),
    call,
    "exact",
  );
  return objectOf({
    fields: new Map(["default", ...variants.map(({ tag }) => String(tag))].map((name) => [name, construct])),
  });
}
