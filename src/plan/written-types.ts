/** The syntax behind a type, for what the model of types leaves out: initialisers, and which declaration is meant. */
import type * as t from "@babel/types";
import type { Reader } from "../read/context";
import { limits } from "../read/limits";
import { macroExport, type Item, type Scope } from "../read/scopes/declarations";
import {
  annotationOf,
  boundIdentifiers,
  dottedPath,
  isClass,
  staticName,
  typeArgumentsOf,
  typeParametersOf,
  type Node,
} from "../read/syntax/ast";
import { parametersOf } from "../read/types/members";
import { membersOf, type Type } from "../read/types/model";
import { nodeOf } from "../read/types/named";
import { orUndefined } from "../read/unreadable";

/** A type as written, or the declaration of an interface or a class. */
export interface Written {
  readonly node: Node;
  readonly scope: Scope;
  /** What the type parameters around it stand for. */
  readonly bound: ReadonlyMap<string, Written | undefined>;
  /** How many declarations were entered on the way, which ends a cycle. */
  readonly depth: number;
}

export interface Member {
  readonly name: string;
  readonly node: Node;
  readonly owner: Written;
  /** The class whose instances have it: its owner, or one that extends that. */
  readonly home?: Written;
  /** `Pick` or `Omit` has taken it out of the type. */
  readonly isLeftOut?: boolean;
  /** `Partial` has made it optional. */
  readonly isPartial?: boolean;
}

export const writtenAt = (reader: Reader, node: Node): Written => ({
  node,
  scope: reader.scopes.at(node),
  bound: new Map(),
  depth: 0,
});

export const partOf = (whole: Written, node: Node | null | undefined): Written | undefined =>
  node ? { ...whole, node } : undefined;

/** The first type argument, where the type is one of these from the language's library or this package. */
export function argumentOf(reader: Reader, written: Written, ...names: string[]): Written | undefined {
  const { node, scope } = written;
  const path = node.type === "TSTypeReference" ? dottedPath(node.typeName) : undefined;
  if (!path) return undefined;
  const local = reader.symbols.local(path[0] ?? "", scope, path.length > 1 ? "namespace" : "type");
  const name = local.length === 0 ? path.join(".") : macroExport(local, path);
  return names.includes(name ?? "") ? partOf(written, typeArgumentsOf(node)[0]) : undefined;
}

function follow(reader: Reader, from: Written, name: Node, given: readonly Node[]): Written[] {
  const path = dottedPath(name) ?? [];
  const [first = ""] = path;
  if (from.bound.has(first)) return originsOf(reader, from.bound.get(first));
  const local = reader.symbols.local(first, from.scope, path.length > 1 ? "namespace" : "type");
  if (local.length === 0 || macroExport(local, path) !== undefined) return [from];
  if (from.depth > limits.typeNesting) return [];
  const items = orUndefined(() => reader.symbols.resolve(path, from.scope, "type")) ?? [];
  return items
    .filter((item): item is Item => /^(type|interface|class|enum)$/.test(item.kind))
    .flatMap((item) => {
      const node = nodeOf(reader, item);
      const bound = new Map(typeParametersOf(node).map(({ name }, at) => [name, partOf(from, given[at])]));
      const inside = { node, scope: item.scope, bound, depth: from.depth + 1 };
      if (node.type !== "TSTypeAliasDeclaration") return [inside];
      return originsOf(reader, partOf(inside, node.typeAnnotation));
    });
}

/** Where a type is spelled out, behind aliases, type parameters and `Readonly`. An interface may have several places. */
export function originsOf(reader: Reader, written: Written | undefined): Written[] {
  if (!written) return [];
  const { node } = written;
  const inner =
    node.type === "TSParenthesizedType" || (node.type === "TSTypeOperator" && node.operator === "readonly")
      ? partOf(written, node.typeAnnotation)
      : argumentOf(reader, written, "Readonly", "NoInfer");
  if (inner) return originsOf(reader, inner);
  if (node.type !== "TSTypeReference") return [written];
  return follow(reader, written, node.typeName, typeArgumentsOf(node));
}

/**
 * `written`, unless `type` is a class that it does not lead to, as with `ReturnType`. Then it is the
 * class of that name at `place`, if there is one.
 */
export function withClass(
  reader: Reader,
  written: Written | undefined,
  type: Type | undefined,
  place: Node,
): Written | undefined {
  if (type?.kind !== "object" || !type.isClass) return written;
  const leadsToClass = (origin: Written): boolean =>
    isClass(origin.node) || sourcesOf(reader, origin).some(leadsToClass);
  if (originsOf(reader, written).some(leadsToClass)) return written;
  const name: Node = { type: "Identifier", name: type.name ?? "" };
  return follow(reader, writtenAt(reader, place), name, []).find(({ node }) => isClass(node));
}

/** The class in `extends Base`, or those in `extends Mixin(Base)`. */
const baseNames = (node: Node): Node[] =>
  node.type === "CallExpression" ? node.arguments.flatMap(baseNames) : [node];

/** What the type extends, or takes its members from. */
export function sourcesOf(reader: Reader, origin: Written): Written[] {
  const { node } = origin;
  const named = (name: Node, given: readonly Node[]): Written[] =>
    follow(reader, origin, name, given).filter((found) => found !== origin);
  if (isClass(node)) {
    const given = (node.superTypeParameters as t.TSTypeParameterInstantiation | undefined)?.params ?? [];
    return node.superClass ? baseNames(node.superClass).flatMap((name) => named(name, given)) : [];
  }
  const parts: Node[] =
    node.type === "TSInterfaceDeclaration"
      ? (node.extends ?? []).map(({ expression, typeParameters }) => ({
          type: "TSTypeReference",
          typeName: expression,
          typeParameters,
        }))
      : node.type === "TSIntersectionType"
        ? node.types
        : [];
  const selected = argumentOf(reader, origin, "Required", "Partial", "Pick", "Omit");
  return [selected, ...parts.map((part) => partOf(origin, part))].flatMap((part) => originsOf(reader, part));
}

export function bodyOf({ node }: Written): readonly Node[] {
  if (node.type === "TSTypeLiteral") return node.members;
  if (node.type !== "TSInterfaceDeclaration" && !isClass(node)) return [];
  return (node.body.body as Node[]).filter((member) => !("static" in member && member.static));
}

export const isConstructor = (member: Node): boolean => "kind" in member && member.kind === "constructor";

export const isGetter = ({ node }: Member): boolean => node.type === "ClassMethod" && node.kind === "get";

/** The keys that a type stands for. Undefined where they cannot be read. */
function keysIn(reader: Reader, written: Written | undefined): string[] | undefined {
  const [origin] = originsOf(reader, written);
  if (!origin) return undefined;
  const { node, scope } = origin;
  if (node.type === "TSUnionType") {
    const parts = node.types.map((part) => keysIn(reader, partOf(origin, part)));
    return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  }
  const keys = orUndefined(() => membersOf(reader.type(node as t.TSType, scope)));
  return keys?.every((key) => key.kind === "literal") ? keys.map(({ value }) => String(value)) : undefined;
}

/** What `Partial`, `Pick` and `Omit` make of the members of their argument. */
function selected(reader: Reader, owner: Written, members: Member[]): Member[] {
  if (argumentOf(reader, owner, "Partial")) return members.map((member) => ({ ...member, isPartial: true }));
  if (!argumentOf(reader, owner, "Pick", "Omit")) return members;
  const keys = keysIn(reader, partOf(owner, typeArgumentsOf(owner.node)[1]));
  const picks = argumentOf(reader, owner, "Pick") !== undefined;
  return members.map((member) =>
    keys && keys.includes(member.name) !== picks ? { ...member, isLeftOut: true } : member,
  );
}

function membersIn(reader: Reader, owner: Written, outer: Written | undefined): Member[] {
  const home = outer ?? (isClass(owner.node) ? owner : undefined);
  const own = bodyOf(owner).flatMap((member): Member[] => {
    if (isConstructor(member)) {
      const properties = parametersOf(member).filter(({ type }) => type === "TSParameterProperty");
      return properties.flatMap((node) =>
        boundIdentifiers(node).map(({ name }) => ({ name, node, owner, home })),
      );
    }
    const name =
      "key" in member ? staticName(member.key, "computed" in member && member.computed) : undefined;
    return name === undefined ? [] : [{ name, node: member, owner, home }];
  });
  const taken = sourcesOf(reader, owner).flatMap((source) => membersIn(reader, source, home));
  return [...own, ...selected(reader, owner, taken)];
}

/** The members that can be found in the syntax, each before those that it overrides. */
export function declaredMembers(reader: Reader, written: Written | undefined): Member[] {
  return originsOf(reader, written).flatMap((origin) => membersIn(reader, origin, undefined));
}

/** Those of them that the type has. */
export function writtenMembers(reader: Reader, written: Written | undefined): Member[] {
  return declaredMembers(reader, written).filter(({ isLeftOut }) => !isLeftOut);
}

/** The type that is written for a field, or for an element of a tuple. */
export function writtenField(
  reader: Reader,
  written: Written | undefined,
  name: string,
): Written | undefined {
  const [origin] = originsOf(reader, written);
  if (origin?.node.type === "TSTupleType") {
    const upTo = origin.node.elementTypes.slice(0, Number(name) + 1);
    const element = upTo.some(({ type }) => type === "TSRestType") ? undefined : upTo[Number(name)];
    return partOf(origin, element?.type === "TSNamedTupleMember" ? element.elementType : element);
  }
  if (origin?.node.type === "TSMappedType") return partOf(origin, origin.node.typeAnnotation);
  if (origin && argumentOf(reader, origin, "Record")) return partOf(origin, typeArgumentsOf(origin.node)[1]);
  const member = writtenMembers(reader, written).find((candidate) => candidate.name === name);
  return member && partOf(member.owner, annotationOf(member.node));
}
