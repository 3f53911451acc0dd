import type * as t from "@babel/types";
import { dropsAnnotation, TreeChanged } from "../plan/nodes";
import type { Copy, Edit, Expression, Hole, Statement } from "../plan/nodes";
import { isFunction, isNode, type Node } from "../read/syntax/ast";
import { isPureAnnotation } from "../read/syntax/comments";
import type { Replacement } from "./babel-changes";
import { babelComments, COMMENT_KEYS, CommentCopies } from "./babel-comments";
import type { BabelTree } from "./babel-tree";

export interface NodeBuilder {
  expression(node: Expression): t.Expression;
  statement(node: Statement): t.Statement;
}

interface CopyJob {
  /** The edits that are still to be made, by their targets in Babel's tree. */
  readonly pending: Map<Node, Edit>;
  readonly comments: CommentCopies | undefined;
}

const commentsOf = (written: readonly t.Comment[], { comments }: CopyJob): t.Comment[] =>
  comments ? comments.of(written) : [...written];

export const blockOf = (body: t.Statement[]): t.BlockStatement => ({
  type: "BlockStatement",
  body,
  directives: [],
});

/** Copies the user's nodes, with the plan's edits and renames made in the copy. */
export class BabelCopier {
  /** Comments that are not to be printed. The statement before may hold them too. */
  readonly dropped: t.Comment[] = [];
  /** The body of each copy of a function, with that function. */
  private readonly functions: [Node, t.Function][] = [];
  private renames = new Map<Node, string>();

  constructor(
    private readonly tree: BabelTree,
    private readonly builder: NodeBuilder,
  ) {}

  replacement(statement: Node, edits: readonly Edit[]): Replacement {
    const by = this.copy(statement, edits) as t.Statement[];
    const own = this.functions
      .splice(0)
      .filter(([, node]) => node === statement || this.tree.ancestorsOf(node).includes(statement));
    return { statement, ancestors: this.tree.ancestorsOf(statement), by, functions: new Map(own) };
  }

  /** A deep copy, so that Babel builds fresh scopes for it. */
  private copy(host: Node, edits: readonly Edit[], comments?: CommentCopies): Node[] {
    const pending = new Map(edits.map((edit) => [this.tree.target(edit.target), edit]));
    const copied: Node[] = [];
    this.addCopies(copied, host, { pending, comments });
    for (const { target } of pending.values()) throw new TreeChanged(target);
    return copied;
  }

  private addCopies(list: unknown[], item: unknown, job: CopyJob): void {
    if (!isNode(item)) list.push(item);
    else if (job.pending.has(item)) list.push(...this.edited(item, job, true));
    else list.push(this.clone(item, job));
  }

  private clone(node: Node, job: CopyJob): Node {
    if (job.pending.has(node)) return this.edited(node, job, false)[0] as Node;
    const result = { ...node } as unknown as Record<string, unknown>;
    for (const key in result) {
      const value = result[key];
      if (typeof value === "object" && value !== null && key !== "loc")
        result[key] = this.field(key, value, job);
    }
    if (this.renames.has(node)) result.name = this.renames.get(node);
    if (node.type === "ObjectProperty" && this.isRenamed(node.value)) result.shorthand = false;
    if (node.type === "ArrowFunctionExpression")
      result.expression = (result.body as Node).type !== "BlockStatement";
    if (isFunction(node)) this.functions.push([result.body as Node, node]);
    return result as unknown as Node;
  }

  private field(key: string, value: object, job: CopyJob): unknown {
    if (!Array.isArray(value)) return isNode(value) ? this.clone(value, job) : { ...value };
    if (COMMENT_KEYS.has(key)) return commentsOf(value as t.Comment[], job);
    const items: unknown[] = [];
    for (const item of value as unknown[]) this.addCopies(items, item, job);
    return items;
  }

  private isRenamed(value: Node): boolean {
    return this.renames.has(value.type === "AssignmentPattern" ? value.left : value);
  }

  private edited(host: Node, job: CopyJob, inList: boolean): Node[] {
    const edit = job.pending.get(host) as Edit;
    job.pending.delete(host);
    const leading = commentsOf(host.leadingComments ?? [], job);
    const trailingComments = host.trailingComments && commentsOf(host.trailingComments, job);
    const dropped = dropsAnnotation(edit) ? leading.filter(({ value }) => isPureAnnotation(value)) : [];
    const kept = leading.filter((comment) => !dropped.includes(comment));
    this.dropped.push(...dropped);
    if (edit.kind === "expression") {
      const written = this.builder.expression(edit.value);
      return [
        {
          // Fast Refresh reads the text of a hook's first state by these.
          start: host.start,
          end: host.end,
          ...written,
          loc: written.loc ?? host.loc,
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
