import type * as t from "@babel/types";
import { staticName, walk, type Node } from "../read/syntax/ast";
import type { Member } from "./written-types";

/** The `x` of `this.x`. */
export function fieldOfThis(node: Node): string | undefined {
  return node.type === "MemberExpression" && node.object.type === "ThisExpression"
    ? staticName(node.property, node.computed)
    : undefined;
}

/** The operands that a node only looks at, so that nothing can be changed through them. */
function lookedAt(node: Node): Node[] {
  if (node.type === "BinaryExpression") return [node.left, node.right];
  return /^(UnaryExpression|UpdateExpression|SpreadElement)$/.test(node.type)
    ? [(node as t.SpreadElement).argument]
    : [];
}

function onlyAssignsFields(setter: t.ClassMethod, isData: (name: string) => boolean): boolean {
  const isField = (node: Node): boolean => isData(fieldOfThis(node) ?? "#");
  let [uses, assignments, reads] = [0, 0, 0];
  walk(setter.body, (node) => {
    if (node.type === "ThisExpression" || node.type === "Super") uses++;
    if (node.type === "AssignmentExpression" && isField(node.left)) assignments++;
    reads += lookedAt(node).filter(isField).length;
    return true;
  });
  return assignments > 0 && uses === assignments + reads;
}

/** The setters that can run on a shallow copy. Any other might reach an object that the original has too. */
export function safeSetters(members: readonly Member[]): string[] {
  const isData = (name: string): boolean =>
    !name.startsWith("#") &&
    !members.some((other) => other.name === name && other.node.type === "ClassMethod");
  const setters = members.flatMap(({ name, node }) =>
    node.type === "ClassMethod" && node.kind === "set"
      ? [{ name, isSafe: onlyAssignsFields(node, isData) }]
      : [],
  );
  const names = new Set(setters.map(({ name }) => name));
  return [...names].filter((name) => setters.every((setter) => setter.name !== name || setter.isSafe));
}
