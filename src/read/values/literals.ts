import type * as t from "@babel/types";
import type { Precision, Reader } from "../context";
import type { Scope } from "../scopes/declarations";
import type { Node } from "../syntax/ast";
import { functionType, keyOf } from "../types/members";
import { describe, type Field, type LazyType, type Shape, type Type } from "../types/model";
import { isCopied, listedFields } from "../types/shapes";
import { widened } from "../types/widening";
import { Unreadable } from "../unreadable";
import { itemOf } from "./access";
import { inferredUnion } from "./inferred-union";
import { mayBeNarrowed } from "./narrowing";

const isText = (type: Type): boolean => type.kind === "literal" && typeof type.value === "string";

function partType(reader: Reader, node: Node, scope: Scope, precision: Precision): LazyType {
  return reader.lazy(() => {
    const type =
      precision === "const" ? reader.value(node, scope, precision) : widened(reader, node, scope, precision);
    const couldBeTag = type.kind === "union" && type.members.some(isText);
    if (couldBeTag && mayBeNarrowed(reader, node, scope)) reader.note({ narrowsTags: true });
    return type;
  });
}

export function objectLiteralType(
  reader: Reader,
  node: t.ObjectExpression,
  scope: Scope,
  precision: Precision,
): Type {
  const own = (): Shape => {
    const fields = new Map<string, Field>();
    reader.noteList(scope.file);
    for (const member of node.properties) {
      if (member.type === "SpreadElement") {
        const spread = reader.value(member.argument, scope, "exact");
        for (const [name, field] of listedFields(reader, spread)) {
          if (!isCopied(field)) continue;
          if (field.optional && fields.has(name))
            throw new Unreadable(`spreading ${describe(spread)} may or may not replace \`${name}\``);
          fields.set(name, field);
        }
        continue;
      }
      const key = keyOf(reader, member, scope);
      if (!key || (member.type === "ObjectMethod" && member.kind !== "method")) {
        throw new Unreadable(`the member ${scope.file.quote(member)} is computed`);
      }
      const type =
        member.type === "ObjectMethod"
          ? (): Type => functionType([{ node: member, scope }])
          : partType(reader, member.value, scope, precision);
      fields.set(String(key.value), { type, key, readonly: precision === "const" });
    }
    return { fields };
  };
  return { kind: "object", own: reader.lazy(own), literal: node };
}

export function arrayLiteralType(
  reader: Reader,
  node: t.ArrayExpression,
  scope: Scope,
  precision: Precision,
): Type {
  const elements = node.elements.filter((element) => element !== null);
  if (precision !== "const") {
    if (elements.length === 0)
      throw new Unreadable("an empty array takes its type from what is pushed later");
    const types = elements.map((element) =>
      element.type === "SpreadElement"
        ? (): Type => itemOf(reader.value(element.argument, scope, precision))
        : partType(reader, element, scope, precision),
    );
    return {
      kind: "array",
      element: reader.lazy(() =>
        inferredUnion(
          reader,
          types.map((type) => type()),
          node,
        ),
      ),
    };
  }
  reader.noteList(scope.file);
  const fields = elements.flatMap((element): readonly Field[] => {
    if (element.type !== "SpreadElement") return [{ type: partType(reader, element, scope, precision) }];
    const spread = reader.value(element.argument, scope, precision);
    if (spread.kind !== "tuple" || spread.rest)
      throw new Unreadable(`${scope.file.quote(element)} has no fixed length`);
    return spread.elements;
  });
  return { kind: "tuple", elements: fields, readonly: true };
}
