import type { Hole, Plan, Statement } from "../plan/nodes";
import { endOf, literalOf, startOf } from "../read/syntax/ast";
import {
  bodyOf,
  commentsBefore,
  governedLine,
  isBlockComment,
  isHint,
  type Comment,
} from "../read/syntax/comments";
import type { TextBuffer } from "./text-buffer";

/** As a block comment on one line, which can stand anywhere, even after `return`. */
function inline(comment: Comment): string {
  if (isBlockComment(comment)) return comment.text.replace(/\s*[\n\r\u2028\u2029]\s*/g, " ");
  return `/* ${bodyOf(comment).trim().replaceAll("*/", "* /")} */`;
}

/** Writes the user's comments beside code that has moved. */
export class CommentWriter {
  constructor(
    private readonly plan: Plan,
    private readonly out: TextBuffer,
  ) {}

  /** Writes an expression with the hints that led it. */
  hinted({ node, comments }: Hole, write: () => void): void {
    const { out } = this;
    const parent = this.plan.parentOf(node);
    // These are written many times over, and no hint is about them. One about a string names its language or marks a key.
    const literal = literalOf(node);
    const isTrivial = node.type === "Identifier" || (literal && typeof literal.value !== "string");
    const own = parent && !isTrivial ? commentsBefore(out.source, parent, node) : [];
    const hints = own.filter(
      (comment) => isHint(bodyOf(comment), isBlockComment(comment)) && !governedLine(comment),
    );
    for (const comment of [...(comments?.before ?? []), ...hints]) out.put(`${inline(comment)} `);
    // A JSDoc cast needs its parentheses.
    const parenthesis = (node.extra?.parenStart as number | undefined) ?? 0;
    const isCast = hints.some(({ text, start }) => text.includes("@type") && start < parenthesis);
    if (isCast) out.put("(");
    write();
    if (isCast) out.put(")");
  }

  before({ comments }: Statement): void {
    const { out } = this;
    for (const { start, end } of comments?.before ?? []) {
      out.put({ from: start, to: end });
      if (/^[ \t]*[\n\r\u2028\u2029]/.test(out.source.slice(end, end + 80))) out.breakLine();
      else out.put(" ");
    }
  }

  after({ after = [] }: Statement): void {
    const { out } = this;
    for (const { start, end } of after) {
      const isAlone = !out.source.slice(out.source.lastIndexOf("\n", start) + 1, start).trim();
      if (isAlone) out.breakLine();
      else out.put(" ");
      out.put({ from: start, to: end });
    }
    const last = after.at(-1);
    if (last && !isBlockComment(last)) out.endLine();
  }

  /** Writes what stands for one line of the source on one line, where a directive is about that line. */
  keepingLine({ comments }: Statement, write: () => void): void {
    if (comments) this.out.keepingLine(startOf(comments.node), endOf(comments.node), write);
    else write();
  }
}
