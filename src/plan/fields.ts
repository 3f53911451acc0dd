import type * as t from "@babel/types";
import { fieldsOf } from "../read/facts/fields";
import type { Field } from "../read/types/model";
import type { Context } from "./context";

/** The fields of a type that is written in the file being expanded, in declared order. */
export function readFields({ reader, types }: Context, written: t.TSType): Map<string, Field> {
  const { result: fields, provenance } = reader.traced(() => fieldsOf(reader, types.ofType(written)));
  types.claim({ kind: "fields", fields }, provenance.doubt);
  const read = types.readersClaim?.kind === "fields" ? [...types.readersClaim.fields.keys()] : [];
  const names = [...read.filter((name) => fields.has(name)), ...fields.keys()];
  return new Map(names.map((name) => [name, fields.get(name) as Field]));
}
