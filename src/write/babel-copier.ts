import type * as t from "@babel/types";
import { dropsAnnotation, TreeChanged } from "../plan/nodes";
import type { Copy, Edit, Expression, Hole, Statement } from "../plan/nodes";
import { isNode, type Node } from "../read/syntax/ast";
import { isPureAnnotation } from "../read/syntax/comments";
import { babelComments, COMMENT_KEYS, CommentCopies } from "./babel-comments";
import type { BabelTree } from "./babel-tree";

export interface NodeBuilder {
  expression(node: Expression): t.Expression;
  statement(node: Statement): t.Statement;
}

const SHARED = new Set<string>(["loc", "range", ...COMMENT_KEYS]);

export const blockOf = (body: t.Statement[]): t.BlockStatement => ({
  type: "BlockStatement",
  body,
  directives: [],
});

/** Copies the user's nodes, with the plan's edits and renames made in the copy. */
export class BabelCopier {
  /** Comments that are not to be printed. The statement before may hold them too. */
  readonly dropped: t.Comment[] = [];
  private renames = new Map<Node, string>();

  constructor(
    private readonly tree: BabelTree,
    private readonly builder: NodeBuilder,
  ) {}

  /** A deep copy, so that Babel builds fresh scopes for it. */
  copy(host: Node, edits: readonly Edit[], comments?: CommentCopies): Node[] {
    const pending = new Map(edits.map((edit) => [this.tree.target(edit.target), edit]));
    const clone = (node: Node, inList: boolean): Node[] => {
      const edit = pending.get(node);
      pending.delete(node);
      const commented = { ...node };
      for (const key of COMMENT_KEYS) if (comments && node[key]) commented[key] = comments.of(node[key]);
      if (edit) return this.edited(node, commented, edit, inList);
      const result = commented as unknown as Record<string, unknown>;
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
      if (node.type === "ObjectProperty" && this.isRenamed(node.value)) result.shorthand = false;
      if (node.type === "ArrowFunctionExpression")
        result.expression = (result.body as Node).type !== "BlockStatement";
      return [result as unknown as Node];
    };
    const copied = clone(host, true);
    for (const { target } of pending.values()) throw new TreeChanged(target);
    return copied;
  }

  private isRenamed(value: Node): boolean {
    return this.renames.has(value.type === "AssignmentPattern" ? value.left : value);
  }

  private edited(host: Node, commented: Node, edit: Edit, inList: boolean): Node[] {
    const { trailingComments, loc } = commented;
    const leading = commented.leadingComments ?? [];
    const dropped = dropsAnnotation(edit) ? leading.filter(({ value }) => isPureAnnotation(value)) : [];
    const kept = leading.filter((comment) => !dropped.includes(comment));
    this.dropped.push(...dropped);
    if (edit.kind === "expression") {
      const written = this.builder.expression(edit.value);
      return [
        {
          ...written,
          loc: written.loc ?? loc,
          leadingComments: [...kept, ...(written.leadingComments ?? [])],
        },
      ];
    }
    if (edit.kind === "body" && this.tree.parentOf(host)?.type !== "ArrowFunctionExpression")
      throw new TreeChanged(edit.target);
    const statements = edit.statements.map((statement) => this.builder.statement(statement));
    const [first, last] = [statements[0], statements.at(-1)];
    if (first && last) [first.leadingComments, last.trailingComments] = [kept, trailingComments];
    return inList ? statements : [blockOf(statements)];
  }

  hole<T extends Node>({ node, edits, comments }: Hole): T {
    const host = this.tree.content(node);
    // A name is written many times over, and its comments once.
    const [copied] = this.copy(host, edits, node.type === "Identifier" ? undefined : new CommentCopies()) as [
      T,
    ];
    if (comments)
      copied.leadingComments = [...babelComments(comments.before), ...(copied.leadingComments ?? [])];
    return copied;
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
