import type * as t from "@babel/types";
import type { Reader } from "../context";
import { dottedPath } from "../syntax/ast";
import { describe, type Field, type Type } from "../types/model";
import { listedFields, shapeOf } from "../types/shapes";
import { Unreadable } from "../unreadable";

/** The fields of a struct, in declared order. */
export function fieldsOf(reader: Reader, type: Type): Map<string, Field> {
  if (type.kind === "parameter") throw new Unreadable(`\`${type.name}\` is a type parameter`);
  if (type.kind !== "object") throw new Unreadable(`it is ${describe(type)}, not one object type`);
  const fields = new Map(listedFields(reader, type));
  if (shapeOf(reader, type).index)
    throw new Unreadable("it has an index signature, so its fields cannot be listed");
  return fields;
}

export function typeName(written: t.TSType): string {
  return (written.type === "TSTypeReference" && dottedPath(written.typeName)?.at(-1)) || "object";
}
