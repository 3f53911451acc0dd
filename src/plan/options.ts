import type * as t from "@babel/types";
import { listOf, macroError, type MacroError } from "../errors";
import {
  isFunction,
  isFunctionLiteral,
  literalOf,
  staticName,
  unwrap,
  walk,
  type Node,
} from "../read/syntax/ast";

export interface Option {
  readonly name: string;
  readonly key: Node;
  /** The value, or the member itself where it is written as a method. */
  readonly value: Node;
}

const WRITE_IT_OUT = "A macro reads its options at build time, so write the value out in place.";

export function badValue({ name, value }: Option, wanted: string): MacroError {
  return macroError("bad-option", value, `The option \`${name}\` must be ${wanted}`, WRITE_IT_OUT);
}

/** The members of an object literal. With `known`, any other name is an error. */
export function optionsOf(
  wrapped: Node,
  what: string,
  known?: readonly string[],
  nameOf?: (key: Node) => string | undefined,
): Map<string, Option> {
  const node = unwrap(wrapped);
  if (node.type !== "ObjectExpression")
    throw macroError("bad-option", node, `${what} must be an object literal`, WRITE_IT_OUT);
  const options = new Map<string, Option>();
  for (const member of node.properties) {
    const name =
      member.type === "SpreadElement"
        ? undefined
        : (staticName(member.key, member.computed) ?? nameOf?.(member.key));
    if (member.type === "SpreadElement" || name === undefined)
      throw macroError("bad-option", member, `${what} cannot have a spread or a computed key`, WRITE_IT_OUT);
    if (known && !known.includes(name))
      throw macroError(
        "bad-option",
        member.key,
        `There is no option ${listOf([name])}`,
        `Use one of ${known.map((item) => `"${item}"`).join(", ")}.`,
      );
    if (options.has(name))
      throw macroError("bad-option", member.key, `${listOf([name])} is written twice`, "Remove one.");
    options.set(name, {
      name,
      key: member.key,
      value: member.type === "ObjectMethod" ? member : member.value,
    });
  }
  return options;
}

/** Reads an option that may be absent. */
export function optional<T>(option: Option | undefined, read: (option: Option) => T): T | undefined {
  return option && read(option);
}

export function asString(option: Option): string {
  const value = literalOf(option.value)?.value;
  if (typeof value !== "string") throw badValue(option, "a string literal");
  return value;
}

export function asBoolean(option: Option): boolean {
  const value = literalOf(option.value)?.value;
  if (typeof value !== "boolean") throw badValue(option, "`true` or `false`");
  return value;
}

export function asCount(option: Option): number {
  const value = literalOf(option.value)?.value;
  if (typeof value !== "number" || !Number.isInteger(value) || value < 0)
    throw badValue(option, "a whole number, not below 0");
  return value;
}

export function asChoice<T extends string>(option: Option, choices: readonly T[]): T {
  const found = choices.find((choice) => choice === literalOf(option.value)?.value);
  if (!found) throw badValue(option, `one of ${listOf(choices, Infinity)}`);
  return found;
}

/** The elements of an array literal, each as an option of its own. */
export function asList(option: Option): Option[] {
  const node = unwrap(option.value);
  if (
    node.type !== "ArrayExpression" ||
    node.elements.some((element) => !element || element.type === "SpreadElement")
  )
    throw badValue(option, "an array literal");
  return node.elements.map((element) => ({ ...option, value: element as Node }));
}

/** A list of distinct names, each with its place. */
export function asNames(option: Option): Map<string, Node> {
  const names = new Map<string, Node>();
  for (const item of asList(option)) {
    const name = asString(item);
    if (names.has(name))
      throw macroError(
        "bad-option",
        item.value,
        `${listOf([name])} is listed twice in \`${option.name}\``,
        "Remove one.",
      );
    names.set(name, item.value);
  }
  return names;
}

export function asFunction(option: Option): Node {
  const node = unwrap(option.value);
  const isValue =
    literalOf(node) !== undefined ||
    /^(Object|Array|New|Class)Expression$|Literal$/.test(node.type) ||
    (node.type === "Identifier" && node.name === "undefined");
  if (!isValue && (node.type !== "ObjectMethod" || node.kind === "method")) return option.value;
  throw macroError(
    "bad-option",
    node,
    `The option \`${option.name}\` must be a function`,
    "Write `() => value`, so that each use gets a value of its own.",
  );
}

export function functionLiteralIn(
  wrapped: Node,
): t.ArrowFunctionExpression | t.FunctionExpression | t.ObjectMethod | undefined {
  const node = unwrap(wrapped);
  return isFunctionLiteral(node) || node.type === "ObjectMethod" ? node : undefined;
}

/** What each of a function's own `return` statements gives. */
export function resultsOf({ body }: t.Function): (Node | undefined)[] {
  if (body.type !== "BlockStatement") return [body];
  const results: (Node | undefined)[] = [];
  walk(body, (node) => {
    if (node.type === "ReturnStatement") results.push(node.argument ?? undefined);
    return !isFunction(node);
  });
  return results;
}
