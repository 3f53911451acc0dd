import type { Node } from "../../read/syntax/ast";
import type { Context } from "../context";
import type { Edit, Expression, Statement } from "../nodes";
import type { Site } from "../site";
import type { Frame, Position, Sink } from "./frame";

/** Where the `return` statements of an inlined callback go. */
export interface Exit {
  readonly sink: Sink;
  /** Leaves the dispatch from any depth. */
  leave(): Statement;
}

/** Statements hold expressions and expressions hold statements, so the parts of placement meet in this interface. */
export interface Lowering {
  readonly context: Context;
  readonly exits: Map<Node, Exit>;
  /** `node` with the macros in it expanded, and with `edits` made. */
  expression(node: Node, position: Position, edits?: readonly Edit[]): Expression;
  /** The edits that expand the macros in `node`, apart from those inside `skipped`. */
  editsIn(node: Node, frame: Frame | undefined, skipped?: readonly Node[]): Edit[];
  /** Statements that evaluate `node` into `sink`. */
  value(node: Node, sink: Sink): Statement[];
  statement(node: Node): Statement[];
  place(site: Site, position: Position): Expression;
}
