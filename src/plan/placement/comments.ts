import type * as t from "@babel/types";
import { endOf, isFunctionLiteral, startOf, unwrap, type Node } from "../../read/syntax/ast";
import {
  bodyOf,
  commentsBefore,
  commentsBetween,
  commentsLeading,
  governedLine,
  isBlockComment,
  isHint,
  marksPure,
  marksRange,
  mayFollowComment,
  type Comment,
} from "../../read/syntax/comments";
import type { Context } from "../context";
import { openedBy, type Comments, type Expression, type Statement } from "../nodes";

const SKIPS_COVERAGE = /^\s*(?:istanbul|[cv]8) ignore next\b/;

/** A callback is asked about once for each variant. */
const ARM_COMMENTS = new WeakMap<Node, Comments | undefined>();

const isNodeHint = (comment: Comment): boolean =>
  isHint(bodyOf(comment), isBlockComment(comment)) && !governedLine(comment);

export function leading(context: Context, node: Node): Comment[] {
  const { entry } = context.reader;
  const parent = context.parentOf(node);
  if (parent) return commentsBefore(entry.text, parent, node);
  if (!mayFollowComment(entry.text, startOf(node))) return [];
  const index = entry.chunks.findLastIndex(({ start }) => start < startOf(node));
  const chunk = entry.chunks[index];
  const previous = chunk && entry.statementsOf(chunk).findLast((other) => endOf(other) <= startOf(node));
  return commentsLeading(entry.text, previous ? endOf(previous) : (chunk?.start ?? 0), node);
}

function commentsOf(node: Node, before: readonly Comment[]): Comments | undefined {
  return before.length > 0 ? { node, before } : undefined;
}

export function isAnnotatedPure(context: Context, call: Node): boolean {
  return leading(
    context,
    openedBy(call, (node) => context.parentOf(node)),
  ).some(marksPure);
}

/** An operand that moves out from the start of a larger expression takes its pure annotation along. */
export function withAnnotation(context: Context, code: Expression): Expression {
  if (code.kind !== "hole") return code;
  const opened = openedBy(code.node, (node) => context.parentOf(node));
  const before = opened === code.node ? [] : leading(context, opened).filter(marksPure);
  return before.length > 0 ? { ...code, comments: { node: code.node, before } } : code;
}

/** The property that holds a function, type wrappers aside. */
function propertyOf(context: Context, node: Node): Node | undefined {
  let parent = context.parentOf(node);
  while (parent && unwrap(parent) !== parent) parent = context.parentOf(parent);
  return parent?.type === "ObjectProperty" ? parent : undefined;
}

/** The comments above an arm of `match`, or before a callback. */
export function armComments(context: Context, callback: Node): Comments | undefined {
  if (ARM_COMMENTS.has(callback)) return ARM_COMMENTS.get(callback);
  const arm = (callback.type === "ObjectMethod" ? undefined : propertyOf(context, callback)) ?? callback;
  const movable = leading(context, arm).filter(
    (comment) => !marksRange(bodyOf(comment)) && !marksPure(comment),
  );
  const comments = commentsOf(arm, movable);
  ARM_COMMENTS.set(callback, comments);
  return comments;
}

/** Puts the hints among `comments` before the user's code. */
export function withHints(code: Expression, comments: Comments | undefined): Expression {
  if (code.kind !== "hole" || !comments) return code;
  return { ...code, comments: commentsOf(comments.node, comments.before.filter(isNodeHint)) };
}

/** A function that is taken out of an object of arms or rules takes the hints above its key along. */
export function withHintsOfKey(context: Context, code: Expression): Expression {
  const isValue = code.kind === "hole" && isFunctionLiteral(unwrap(code.node));
  return isValue && propertyOf(context, code.node) ? withHints(code, armComments(context, code.node)) : code;
}

/**
 * Where one statement has become several, its comments stay above the first. So its hints are
 * repeated on the last, which is what they are about, and a hint to skip coverage on them all.
 * A pure annotation is on the last alone.
 */
export function repeatingHints(context: Context, node: Node, statements: Statement[]): Statement[] {
  const hints = statements.length > 1 ? leading(context, node).filter(isNodeHint) : [];
  if (hints.length === 0) return statements;
  const skips = hints.filter((comment) => SKIPS_COVERAGE.test(bodyOf(comment)));
  return statements.map((statement, index) => {
    const before = statement.kind === "hole" ? hints : skips;
    return index === 0 ? statement : { ...statement, comments: commentsOf(node, before) };
  });
}

/** Gives the statements that stand for one of a callback's the comments around that one. */
export function withCommentsAround(
  context: Context,
  block: t.BlockStatement,
  index: number,
  statements: readonly Statement[],
): Statement[] {
  const { text } = context.reader.entry;
  const [previous, node, next] = [block.body[index - 1], block.body[index] as Node, block.body[index + 1]];
  const endsLineOf = (statement: Node, following: Node, { start, end }: Comment): boolean =>
    !text.slice(endOf(statement), start).includes("\n") && text.slice(end, startOf(following)).includes("\n");
  const before = commentsBetween(text, previous ? endOf(previous) : startOf(block), startOf(node)).filter(
    (comment) => !previous || !endsLineOf(previous, node, comment),
  );
  const after = commentsBetween(text, endOf(node), next ? startOf(next) : endOf(block)).filter(
    (comment) => !next || endsLineOf(node, next, comment),
  );
  return statements.map((statement, at) => {
    const own = statement.kind === "hole" ? before : before.filter((comment) => !marksPure(comment));
    if (at === 0 && own.length > 0) statement = { ...statement, comments: { node, before: own } };
    return at === statements.length - 1 && after.length > 0 ? { ...statement, after } : statement;
  });
}
