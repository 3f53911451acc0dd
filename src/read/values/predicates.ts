import type { Reader } from "../context";
import { macroExport, type Scope } from "../scopes/declarations";
import { dottedPath, isCall, isMember, staticName, typeIn, walk, type Node } from "../syntax/ast";
import { docTagsOf } from "../syntax/doc-comments";
import { writtenReturnType } from "../types/members";
import { apparent, isKeyword, membersOf, type LazyType, type Signature, type Type } from "../types/model";
import { INFERRED, instantiate } from "../types/named";
import { shapeOf } from "../types/shapes";
import { orUndefined } from "../unreadable";
import { rootOf } from "./earlier-uses";

/** A `test` narrows where its result is true or false. An `assertion` narrows by returning. */
export type GuardKind = "test" | "assertion";

/** The types in a function's predicates. With none listed, it may have one that the reader cannot see. */
export type Guard = readonly LazyType[] | undefined;

export const POSSIBLE: Guard = [];

/** Globals whose functions never give a value a field that it was not declared with. */
const HARMLESS_GLOBAL =
  /^(?:console|JSON|Math|Object|Array|Reflect|Promise|Boolean|String|Number|structuredClone)$/;

/** `tsc` infers a predicate from a function's body, and only these make it more than a choice of members. */
function canInferSubtype(body: Node): boolean {
  let can = false;
  walk(body, (node) => {
    const isTest =
      node.type === "BinaryExpression" && (node.operator === "in" || node.operator === "instanceof");
    can ||= isTest || isCall(node);
  });
  return can;
}

function guardIn(reader: Reader, signature: Signature, kind: GuardKind): Guard {
  const { node, scope } = signature;
  if (docTagsOf(node, scope.file).some(({ tag }) => tag === "type")) return POSSIBLE;
  const written = writtenReturnType(signature);
  if (written?.type === "TSTypePredicate") {
    if ((written.asserts === true) !== (kind === "assertion")) return undefined;
    const target = typeIn(written.typeAnnotation);
    return target ? [(): Type => reader.type(target, instantiate(reader, node, scope, INFERRED))] : POSSIBLE;
  }
  if (written || kind === "assertion" || !("body" in node)) return undefined;
  return canInferSubtype(node.body as Node) ? POSSIBLE : undefined;
}

const isFromLibrary = (type: Type): boolean =>
  type.kind === "object" ? type.builtIn === true : !isKeyword(type, "unknown", "object");

function isHarmless(reader: Reader, callee: Node, scope: Scope): boolean {
  const path = dottedPath(callee);
  const local = path ? reader.symbols.local(path[0] ?? "", scope, "value") : [];
  if (path && macroExport(local, path) !== undefined) return true;
  if (path && local.length === 0 && HARMLESS_GLOBAL.test(path[0] ?? "")) return true;
  if (!isMember(callee)) return false;
  const name = staticName(callee.property, callee.computed);
  if (name === undefined || name === "every") return false;
  return (
    name in Object.prototype || membersOf(apparent(reader.value(callee.object, scope))).every(isFromLibrary)
  );
}

function readGuard(reader: Reader, callee: Node, scope: Scope, kind: GuardKind): { guard: Guard } {
  if (isHarmless(reader, callee, scope)) return { guard: undefined };
  const isEvery = isMember(callee) && staticName(callee.property, callee.computed) === "every";
  if (isEvery) return { guard: kind === "test" ? POSSIBLE : undefined };
  const guards = membersOf(apparent(reader.value(callee, scope)))
    .flatMap((member) => (member.kind === "object" ? (shapeOf(reader, member).calls ?? []) : []))
    .map((signature) => guardIn(reader, signature, kind));
  return { guard: guards.some(Boolean) ? guards.flatMap((guard) => guard ?? []) : undefined };
}

const beingRead = new Set<Node>();

/** A guard on a callee would not change its signature, and each one would ask about all those before it. */
export const isPartOfCallee = (root: Node): boolean => beingRead.has(root);

/** Whether calling this function can narrow its arguments or its receiver to a subtype. */
export function guardOf(reader: Reader, callee: Node, scope: Scope, kind: GuardKind): Guard {
  const root = rootOf(callee);
  const read = (): { guard: Guard } => {
    beingRead.add(root);
    try {
      return orUndefined(() => readGuard(reader, callee, scope, kind)) ?? { guard: POSSIBLE };
    } finally {
      beingRead.delete(root);
    }
  };
  // The callee's type can depend on the very variable that it may guard.
  const known = orUndefined(() => reader.aside(() => reader.once(callee, kind, read)));
  return known ? known.guard : POSSIBLE;
}
