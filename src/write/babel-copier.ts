import type * as t from "@babel/types";
import { TreeChanged } from "../plan/nodes";
import type { Copy, Edit, Expression, Hole, Statement } from "../plan/nodes";
import { isNode, type Node } from "../read/syntax/ast";
import type { BabelTree } from "./babel-tree";

export interface NodeBuilder {
  expression(node: Expression): t.Expression;
  statement(node: Statement): t.Statement;
}

const SHARED = new Set(["loc", "range", "leadingComments", "trailingComments", "innerComments"]);

export const blockOf = (body: t.Statement[]): t.BlockStatement => ({
  type: "BlockStatement",
  body,
  directives: [],
});

/** Copies the user's nodes, with the plan's edits and renames made in the copy. */
export class BabelCopier {
  private renames = new Map<Node, string>();

  constructor(
    private readonly tree: BabelTree,
    private readonly builder: NodeBuilder,
  ) {}

  /** A deep copy, so that Babel builds fresh scopes for it. */
  copy(host: Node, edits: readonly Edit[]): Node[] {
    const pending = new Map(edits.map((edit) => [this.tree.target(edit.target), edit]));
    const clone = (node: Node, inList: boolean): Node[] => {
      const edit = pending.get(node);
      pending.delete(node);
      if (edit) return this.edited(node, edit, inList);
      const result: Record<string, unknown> = { ...node };
      for (const key in result) {
        const value = result[key];
        if (typeof value !== "object" || value === null) continue;
        if (Array.isArray(value))
          result[key] = SHARED.has(key)
            ? [...(value as unknown[])]
            : value.flatMap((item: unknown) => (isNode(item) ? clone(item, true) : [item]));
        else if (!SHARED.has(key)) result[key] = isNode(value) ? clone(value, false)[0] : { ...value };
      }
      if (this.renames.has(node)) result.name = this.renames.get(node);
      if (node.type === "ObjectProperty" && this.renames.size > 0) result.shorthand = false;
      if (node.type === "ArrowFunctionExpression")
        result.expression = (result.body as Node).type !== "BlockStatement";
      return [result as unknown as Node];
    };
    const copied = clone(host, true);
    for (const { target } of pending.values()) throw new TreeChanged(target);
    return copied;
  }

  private edited(host: Node, edit: Edit, inList: boolean): Node[] {
    const { leadingComments, trailingComments, loc } = host;
    if (edit.kind === "expression") {
      const written = this.builder.expression(edit.value);
      return [
        {
          ...written,
          loc: written.loc ?? loc,
          leadingComments: [...(leadingComments ?? []), ...(written.leadingComments ?? [])],
        },
      ];
    }
    if (edit.kind === "body" && this.tree.parentOf(host)?.type !== "ArrowFunctionExpression")
      throw new TreeChanged(edit.target);
    const statements = edit.statements.map((statement) => this.builder.statement(statement));
    const [first, last] = [statements[0], statements.at(-1)];
    if (first && last) [first.leadingComments, last.trailingComments] = [leadingComments, trailingComments];
    return inList ? statements : [blockOf(statements)];
  }

  hole<T extends Node>({ node, edits }: Hole): T {
    return this.copy(this.tree.content(node), edits)[0] as T;
  }

  inCopy<T>(copy: Copy | undefined, write: () => T): T {
    const outer = this.renames;
    if (copy?.renames)
      this.renames = new Map([
        ...outer,
        ...copy.renames.map(({ identifier: old, to }) => [this.tree.target(old), to.name] as const),
      ]);
    const written = write();
    this.renames = outer;
    return written;
  }
}
