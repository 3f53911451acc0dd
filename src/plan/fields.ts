import type * as t from "@babel/types";
import { fieldsOf } from "../read/facts/fields";
import type { Field } from "../read/types/model";
import type { Context } from "./context";

/** The fields of a type that is written in the file being expanded, in declared order. */
export function readFields({ reader, types }: Context, written: t.TSType): Map<string, Field> {
  return fieldsOf(reader, types.ofType(written));
}
