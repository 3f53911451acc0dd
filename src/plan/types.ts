import type * as t from "@babel/types";
import type { Precision, Reader } from "../read/context";
import type { Node } from "../read/syntax/ast";
import { readerSource, type TypeSource } from "../read/type-source";
import type { Type } from "../read/types/model";

export class Types implements TypeSource {
  private readonly source: TypeSource;

  constructor(reader: Reader) {
    this.source = readerSource(reader);
  }

  ofValue(node: Node, precision?: Precision): Type {
    return this.source.ofValue(node, precision);
  }

  ofType(node: t.TSType): Type {
    return this.source.ofType(node);
  }
}
