import { endOf, isNode, startOf, type Node } from "./ast";

export interface Comment {
  readonly start: number;
  readonly end: number;
  /** With its delimiters. */
  readonly text: string;
}

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;
const DIRECTIVE =
  /^\s*(?:[@#$]\w|(?:istanbul|[cv]8|node:coverage)\s|(?:webpack|turbopack)[A-Z]|[\w-]+[-:](?:ignore|disable|enable)\b)/;
const RANGE =
  /^\s*(?:[\w-]+[-: ](?:disable|enable)(?![-\w]| next)|[\w:-]+[- ]ignore[- ](?:start|stop|end)\b)/;
const NEXT_LINE =
  /^[\s/*]*(?:@ts-(?:expect-error|ignore)|\$Flow(?:FixMe|ExpectedError)|[\w-]+[-:]disable-next-line|(?:biome|deno-lint)-ignore(?!-))/;
const OWN_LINE = /^\s*[\w-]+[-:]disable-line/;

export const isBlockComment = ({ text }: Comment): boolean => text.startsWith("/*");
export const bodyOf = (comment: Comment): string =>
  comment.text.slice(2, isBlockComment(comment) ? -2 : undefined);

/** It opens or closes a stretch of code, so it must not be moved or repeated without its other half. */
export const marksRange = (body: string): boolean => RANGE.test(body);

/** Whether a tool may act on a comment by the node that it stands beside. Any block comment can be a hint. */
export const isHint = (body: string, isBlock: boolean): boolean =>
  (isBlock || DIRECTIVE.test(body)) && !marksRange(body);

export const isPureAnnotation = (body: string): boolean => /^\s*[#@]__PURE__\s*$/.test(body);

export const marksPure = (comment: Comment): boolean => isPureAnnotation(bodyOf(comment));

/** Which line a directive such as `@ts-expect-error` is about, if it is about a line. */
export function governedLine(comment: Comment): "next" | "own" | undefined {
  if (NEXT_LINE.test(bodyOf(comment))) return "next";
  return OWN_LINE.test(bodyOf(comment)) ? "own" : undefined;
}

/** The comments in a stretch of text that holds no node, and so no literal. */
export function commentsBetween(source: string, from: number, to: number): Comment[] {
  const gap = source.slice(from, to);
  if (!gap.includes("/")) return [];
  return [...gap.matchAll(COMMENT)].map(({ 0: text, index }) => ({
    start: from + index,
    end: from + index + text.length,
    text,
  }));
}

const isSkipped = (character: string): boolean => character === "(" || character.trim() === "";

/** False where there is surely no comment just before `offset`. It spares most nodes a search of their siblings. */
export function mayFollowComment(source: string, offset: number): boolean {
  let end = offset;
  while (end > 0 && isSkipped(source.charAt(end - 1))) end--;
  const lastLine = source.slice(Math.max(source.lastIndexOf("\n", end - 1), 0), end);
  return lastLine.endsWith("*/") || (source.slice(end, offset).includes("\n") && lastLine.includes("//"));
}

/** The comments between the last token at or after `from` and `node`, but for those that end that token's line. */
export function commentsLeading(source: string, from: number, node: Node): Comment[] {
  const leading: Comment[] = [];
  let next = startOf(node);
  let opening = (node.extra?.parenStart as number | undefined) ?? next;
  for (const comment of commentsBetween(source, from, next).reverse()) {
    if (source.slice(comment.end, Math.max(comment.end, Math.min(next, opening))).trim()) break;
    leading.unshift(comment);
    next = opening = Math.min(comment.start, opening);
  }
  const lineBreak = source.indexOf("\n", source.slice(0, next).trimEnd().length);
  const endsStatement = /[;,}]\s*$/.test(source.slice(Math.max(0, next - 80), next));
  const isSplit = endsStatement && lineBreak >= 0 && lineBreak < startOf(node);
  return isSplit ? leading.filter(({ start }) => start > lineBreak) : leading;
}

/** The comments that lead `node`. Those before a parent that starts at the same place are the parent's. */
export function commentsBefore(source: string, parent: Node, node: Node): Comment[] {
  if (!mayFollowComment(source, startOf(node))) return [];
  let from = startOf(parent);
  for (const sibling of (Object.values(parent) as unknown[]).flat())
    if (isNode(sibling) && endOf(sibling) <= startOf(node)) from = Math.max(from, endOf(sibling));
  return commentsLeading(source, from, node);
}
