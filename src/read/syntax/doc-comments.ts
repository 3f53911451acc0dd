import type * as t from "@babel/types";
import { annotationOf, boundIdentifiers, startOf, type Node } from "./ast";
import { objectFromTags, parseDocType, tagsBefore, type DocTag } from "./jsdoc";
import type { SourceFile } from "./source-file";

/** What may stand between a doc comment and the function or class that it describes. */
const LEAD_IN = /(?:export\s+(?:default\s+)?)?(?:(?:const|let|var|static)\s+)?(?:[\w$.#]+\s*[=:]\s*)?$/;

/** `tsc` reads types from JSDoc in JavaScript files only. */
export function docTagsAt(offset: number, file: SourceFile): DocTag[] {
  return file.dialect.typescript ? [] : tagsBefore(file.text, offset);
}

export function docTagsOf(node: Node, file: SourceFile): DocTag[] {
  if (file.dialect.typescript) return [];
  const start = startOf(node);
  const leadIn = LEAD_IN.exec(file.text.slice(Math.max(0, start - 120), start))?.[0] ?? "";
  return tagsBefore(file.text, start - leadIn.length);
}

export function docType(tags: readonly DocTag[], name: RegExp = /^type$/): t.TSType | undefined {
  const type = tags.find(({ tag }) => name.test(tag))?.type;
  return type ? parseDocType(type) : undefined;
}

/** The type written for a parameter: an annotation, an inline `@type`, or the function's `@param`. */
export function writtenParameterType(
  owner: Node,
  parameters: readonly Node[],
  index: number,
  file: SourceFile,
): t.TSType | undefined {
  const parameter = parameters[index] as Node;
  const written = annotationOf(parameter) ?? docType(docTagsAt(startOf(parameter), file));
  if (written || file.dialect.typescript) return written;
  const all = docTagsOf(owner, file).filter(({ tag }) => /^(param|arg|argument)$/.test(tag));
  const top = all.filter(({ name }) => !name?.includes("."));
  const target = parameter.type === "AssignmentPattern" ? parameter.left : parameter;
  const isPattern = target.type === "ObjectPattern" || target.type === "ArrayPattern";
  const found = isPattern ? top[index] : top.find(({ name }) => name === boundIdentifiers(target)[0]?.name);
  if (!found?.type) return undefined;
  return parseDocType(/^object$/i.test(found.type) ? objectFromTags(all, `${found.name}.`) : found.type);
}
