import type * as t from "@babel/types";
import { Unreadable } from "../unreadable";
import { parseProgram, ParseFailure } from "./parse";

export interface DocTag {
  readonly tag: string;
  /** The text between the braces. */
  readonly type?: string;
  readonly name?: string;
  readonly optional: boolean;
  /** Everything after the tag's own name. */
  readonly text: string;
}

function closingBrace(text: string): number {
  for (let at = 0, open = 0; at < text.length; at++) {
    if (text[at] === "{") open++;
    else if (text[at] === "}" && --open === 0) return at;
  }
  return -1;
}

export function tagsIn(comment: string): DocTag[] {
  const body = comment.slice(3, -2).replace(/^[ \t]*\*/gm, "");
  return body
    .split(/(?:^|\s)@(?=[a-z])/)
    .slice(1)
    .map((part) => {
      const tag = /^\w+/.exec(part)?.[0] ?? "";
      const text = part.slice(tag.length).trim();
      const close = text.startsWith("{") ? closingBrace(text) : -1;
      const type = close > 0 ? text.slice(1, close).trim() : undefined;
      const named = /^\s*(\[)?\s*([\w$.]+)/.exec(text.slice(close + 1));
      const optional = named?.[1] !== undefined || type?.endsWith("=") === true;
      return { tag, type: type?.replace(/=$/, ""), name: named?.[2], optional, text };
    });
}

/** The tags of the doc comment that ends just before `offset`. */
export function tagsBefore(text: string, offset: number): DocTag[] {
  let end = offset;
  while (end > 0 && /\s/.test(text.charAt(end - 1))) end--;
  if (!text.startsWith("*/", end - 2)) return [];
  const start = text.lastIndexOf("/**", end - 4);
  return start >= 0 && text.indexOf("*/", start + 2) === end - 2 ? tagsIn(text.slice(start, end)) : [];
}

function toTypeScript(type: string): string {
  return type
    .replace(/"[^"]*"|'[^']*'|\.</g, (found) => (found === ".<" ? "<" : found))
    .replace(/^\*$/, "any")
    .replace(/^Object</, "Record<")
    .replace(/^!/, "")
    .replace(/^\.\.\.([^]+)/, "($1)[]")
    .replace(/^\?([^]+)|([^]+)\?$/, "($1$2) | null");
}

function parseDocStatement(code: string, shown: string): t.Statement {
  try {
    const [statement, extra] = parseProgram(code, 0, { typescript: true, jsx: false, ambient: false }).body;
    if (statement && !extra) return statement;
  } catch (error) {
    if (!(error instanceof ParseFailure)) throw error;
  }
  throw new Unreadable(`the JSDoc \`${shown}\` is not TypeScript's syntax`);
}

export function parseDocType(type: string): t.TSType {
  return (parseDocStatement(`type T = ${toTypeScript(type)}`, type) as t.TSTypeAliasDeclaration)
    .typeAnnotation;
}

/** The names that `@template` tags declare, with their constraints and defaults in TypeScript's syntax. */
function templatesOf(tags: readonly DocTag[]): string[] {
  return tags
    .filter(({ tag }) => tag === "template")
    .flatMap(({ text, type }) => {
      const rest = text.slice(closingBrace(text.startsWith("{") ? text : "") + 1).trim();
      const bound = type ? ` extends ${toTypeScript(type)}` : "";
      const withDefault = /^\[\s*([\w$]+)\s*=([^]*)\]/.exec(rest);
      if (withDefault) return [`${withDefault[1]}${bound} = ${withDefault[2]}`];
      const names = /^[\w$]+(?:\s*,\s*[\w$]+)*/.exec(rest)?.[0].split(",") ?? [];
      return names.map((name, index) => name + (index === 0 ? bound : ""));
    });
}

export function docTypeParameters(tags: readonly DocTag[]): t.TSTypeParameter[] {
  const templates = templatesOf(tags).join();
  if (!templates) return [];
  const alias = parseDocStatement(`type T<${templates}> = 0`, templates) as t.TSTypeAliasDeclaration;
  return alias.typeParameters?.params ?? [];
}

/** The object type that `@property a` or `@param owner.a` tags spell out. */
export function objectFromTags(members: readonly DocTag[], prefix: string): string {
  const fields = members.flatMap(({ name = "", type = "any", optional }) => {
    const key = name.slice(prefix.length);
    if (!name.startsWith(prefix) || key.includes(".")) return [];
    const value = /^object$/i.test(type) ? objectFromTags(members, `${name}.`) : toTypeScript(type);
    return [`${JSON.stringify(key)}${optional ? "?" : ""}: ${value}`];
  });
  return fields.length > 0 ? `{ ${fields.join("; ")} }` : "object";
}

/** The `@typedef` or `@import` that declares `name`, as the TypeScript statement that means the same. */
export function docDeclaration(text: string, name: string): t.Statement | undefined {
  for (const comment of text.match(/\/\*\*[^]*?\*\//g) ?? []) {
    if (!comment.includes(name)) continue;
    const tags = tagsIn(comment);
    for (const [index, found] of tags.entries()) {
      const clause = found.tag === "import" ? /^([^]*?)\sfrom\s*(["']).*?\2/.exec(found.text) : undefined;
      if (clause?.[1]?.split(/[^\w$]+/).includes(name))
        return parseDocStatement(`import ${clause[0]}`, clause[0]);
      if (found.tag !== "typedef" || found.name !== name) continue;
      const following = tags.slice(index + 1);
      const next = following.findIndex(({ tag }) => tag === "typedef");
      const members = following
        .slice(0, next < 0 ? undefined : next)
        .filter(({ tag }) => /^prop(erty)?$/.test(tag));
      const type = members.length > 0 ? objectFromTags(members, "") : toTypeScript(found.type ?? "any");
      const templates = templatesOf(tags).join();
      return parseDocStatement(
        `export type ${name}${templates && `<${templates}>`} = ${type}`,
        `@typedef ${name}`,
      );
    }
  }
  return undefined;
}
