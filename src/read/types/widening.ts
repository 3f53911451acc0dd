import type { Reader } from "../context";
import type { Scope } from "../scopes/declarations";
import { annotationOf, dottedPath, literalOf, type Node } from "../syntax/ast";
import { orUndefined } from "../unreadable";
import { BOOLEAN, keyword, membersOf, unionOf, type Type } from "./model";

/** Whether the literals in an expression's type were written as values, which `tsc` widens, not as types. */
function isFresh(reader: Reader, node: Node, scope: Scope, depth: number): boolean {
  const inner = (next: Node): boolean => isFresh(reader, next, scope, depth);
  switch (node.type) {
    case "TSAsExpression":
    case "TSTypeAssertion":
      return false;
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
      return inner(node.expression);
    case "ConditionalExpression":
      return inner(node.consequent) || inner(node.alternate);
    case "LogicalExpression":
      return inner(node.left) && inner(node.right);
    default: {
      if (literalOf(node)) return true;
      const path = dottedPath(node);
      const [found] =
        (path && depth < 20 && orUndefined(() => reader.symbols.resolve(path, scope, "value"))) || [];
      if (
        found?.kind !== "variable" ||
        found.owner.type !== "VariableDeclarator" ||
        annotationOf(found.pattern)
      )
        return false;
      return found.owner.init ? isFresh(reader, found.owner.init, found.scope, depth + 1) : false;
    }
  }
}

/** What `let`, or a field that is not readonly, makes of its initial value's type. */
export function widened(reader: Reader, initial: Node, scope: Scope, precision: "value" | "exact"): Type {
  const type = reader.value(initial, scope, precision);
  if (!membersOf(type).some((member) => member.kind === "literal")) return type;
  const fresh = isFresh(reader, initial, scope, 0);
  const namesMember = (name: string): boolean => dottedPath(initial)?.at(-2) === name;
  return unionOf(
    membersOf(type).map((member) => {
      if (member.kind !== "literal" || member.value === null || member.value === undefined) return member;
      if (member.owner)
        return precision === "value" || namesMember(member.owner.name) ? member.owner.type() : member;
      if (!fresh) return member;
      return typeof member.value === "boolean"
        ? BOOLEAN
        : keyword(typeof member.value as "string" | "number");
    }),
  );
}
