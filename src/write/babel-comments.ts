import type * as t from "@babel/types";
import { bodyOf, isBlockComment, type Comment } from "../read/syntax/comments";

export const COMMENT_KEYS = new Set(["leadingComments", "trailingComments", "innerComments"]);

export const babelComments = (comments: readonly Comment[] = []): t.Comment[] =>
  comments.map((comment) => ({
    type: isBlockComment(comment) ? "CommentBlock" : "CommentLine",
    value: bodyOf(comment),
  }));

/**
 * Babel prints a comment once, however many nodes hold it, and older versions tell comments apart
 * by their offsets. So each copy of the user's code has its own, which neighbours still share.
 */
export class CommentCopies {
  private readonly copies = new Map<t.Comment, t.Comment>();

  of(comments: readonly t.Comment[]): t.Comment[] {
    return comments.map((comment) => {
      const copy = this.copies.get(comment) ?? { ...comment, start: undefined, end: undefined };
      this.copies.set(comment, copy);
      return copy;
    });
  }
}
