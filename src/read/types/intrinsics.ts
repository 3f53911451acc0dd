import type * as t from "@babel/types";
import type { Reader } from "../context";
import { OPAQUE_GLOBAL } from "../modules/prelude";
import type { Scope } from "../scopes/declarations";
import { attempt, Unreadable } from "../unreadable";
import { writtenReturnType } from "./members";
import {
  concrete,
  describe,
  keyword,
  literal,
  membersOf,
  unionOf,
  withoutNullish,
  type LazyType,
  type ObjectType,
  type Type,
} from "./model";
import { INFERRED, instantiate } from "./named";
import { parametersType } from "./parameter-lists";
import { shapeOf } from "./shapes";

export const capitalize = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
export const uncapitalize = (text: string): string => text.charAt(0).toLowerCase() + text.slice(1);

export function awaited(reader: Reader, type: Type): Type {
  return unionOf(
    membersOf(type).map((member) => {
      if (member.kind === "parameter")
        return { ...member, constraint: () => awaited(reader, member.constraint()) };
      if (member.kind !== "object") return member;
      const isPromise = member.builtIn && /^Promise(Like)?$/.test(member.name ?? "");
      if (isPromise && member.typeArguments?.[0]) return awaited(reader, member.typeArguments[0]());
      const isThenable = attempt(() => shapeOf(reader, member).fields.has("then"));
      if (isThenable !== true) return member;
      const promise = member
        .bases?.()
        .find((base) => base.kind === "object" && shapeOf(reader, base).fields.has("then"));
      if (!promise) throw new Unreadable(`${describe(member)} has a \`then\` of its own`);
      return awaited(reader, promise);
    }),
  );
}

function changeCase(change: (text: string) => string): (reader: Reader, type: Type) => Type {
  return (_, type) =>
    unionOf(
      membersOf(concrete(type)).map((member) =>
        member.kind === "literal"
          ? literal(change(String(member.value)))
          : { kind: "keyword", name: "string", refined: true },
      ),
    );
}

function returnType(reader: Reader, type: Type): Type {
  return unionOf(
    membersOf(concrete(type)).map((member) => {
      const signature = member.kind === "object" ? shapeOf(reader, member).calls?.at(-1) : undefined;
      const written = signature && writtenReturnType(signature);
      if (!written) throw new Unreadable("a function's return type is inferred, not written");
      return reader.type(written, instantiate(reader, signature.node, signature.scope, INFERRED));
    }),
  );
}

/** Library types that are not written in terms of others, or would need `infer`. */
const OPERATORS = new Map<string, (reader: Reader, type: Type) => Type>([
  ["Awaited", (reader, type) => awaited(reader, concrete(type))],
  ["NonNullable", (_, type) => withoutNullish(type)],
  // A new object, so that a conditional type does not distribute over it.
  ["NoInfer", (_, type) => (type.kind === "parameter" ? { ...type } : type)],
  ["Parameters", parametersType],
  ["ReturnType", returnType],
  ["Uppercase", changeCase((text) => text.toUpperCase())],
  ["Lowercase", changeCase((text) => text.toLowerCase())],
  ["Capitalize", changeCase(capitalize)],
  ["Uncapitalize", changeCase(uncapitalize)],
]);

export function opaque(name: string): ObjectType {
  const own = (): never => {
    throw new Unreadable(`the members of the built-in \`${name}\` are not read`);
  };
  return { kind: "object", name, builtIn: true, own };
}

/** A global type that the reader knows without a declaration. */
export function libraryType(reader: Reader, name: string, [first]: readonly LazyType[]): Type | undefined {
  if (OPAQUE_GLOBAL.test(name)) return opaque(name);
  if (!first) return undefined;
  return name === "Array" || name === "ReadonlyArray"
    ? { kind: "array", element: first, readonly: name !== "Array" }
    : OPERATORS.get(name)?.(reader, first());
}

const HOLES: Readonly<Record<string, string>> = {
  TSStringKeyword: "[^]*",
  TSNumberKeyword: "-?\\d+(?:\\.\\d+)?",
};

/** With several holes, `tsc` does not try every way to split a string, so only one hole is certain. */
function coveredBy({ quasis, expressions }: t.TemplateLiteral): RegExp | undefined {
  const hole = expressions.length === 1 ? HOLES[expressions[0]?.type ?? ""] : undefined;
  const texts = quasis.map(({ value }) => (value.cooked ?? "").replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return hole === undefined ? undefined : new RegExp(`^${texts.join(hole)}$`);
}

export function templateType(reader: Reader, node: t.TemplateLiteral, scope: Scope): Type {
  let texts = [node.quasis[0]?.value.cooked ?? ""];
  const isAnyText =
    node.expressions.length > 0 &&
    node.quasis.every(({ value }) => value.cooked === "") &&
    node.expressions.every(({ type }) => type === "TSStringKeyword");
  if (isAnyText) return keyword("string");
  const affixes = [texts[0] ?? "", node.quasis.at(-1)?.value.cooked ?? ""] as const;
  for (const [at, hole] of node.expressions.entries()) {
    const members = membersOf(concrete(reader.type(hole as t.TSType, scope)));
    if (!members.every((member) => member.kind === "literal"))
      return { kind: "keyword", name: "string", refined: true, affixes, covers: coveredBy(node) };
    reader.spend(texts.length * members.length);
    texts = texts.flatMap((text) =>
      members.map(({ value }) => `${text}${value}${node.quasis[at + 1]?.value.cooked}`),
    );
  }
  return unionOf(texts.map(literal));
}
