import type * as t from "@babel/types";
import type { Precision, Reader } from "./context";
import type { Node } from "./syntax/ast";
import type { Type } from "./types/model";

/** Gives the types of the code in the file being expanded. The reader is one source, and a checker another. */
export interface TypeSource {
  ofValue(node: Node, precision?: Precision): Type;
  ofType(node: t.TSType): Type;
}

/** A type checker, which a host passes in as it does the file system. */
export interface Checker {
  /** Records the files that its answers depend on in `reader.files`. Throws `NoAnswer` where it cannot start. */
  open(reader: Reader): TypeSource;
}

/** The checker cannot help. Unlike `Unreadable`, no caller goes on without the type: the reader's outcome stands. */
export class NoAnswer extends Error {
  constructor(
    readonly kind: "unavailable" | "any" | "unresolved",
    /** A sentence for the user, with its fix. */
    readonly advice: string = "",
    /** The cause alone, where the reader may have named it already. */
    readonly reason?: string,
  ) {
    super(advice);
  }
}

export function readerSource(reader: Reader): TypeSource {
  return {
    ofValue: (node, precision) => reader.value(node, reader.scopes.at(node), precision),
    ofType: (node) => reader.type(node, reader.scopes.at(node)),
  };
}
