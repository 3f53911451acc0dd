import type * as t from "@babel/types";
import type { Reader } from "../context";
import type { Scope } from "../scopes/declarations";
import { isClass, isFunction, startOf, staticName, walk, type Node } from "../syntax/ast";
import { docTagsAt, docType } from "../syntax/doc-comments";
import { untyped } from "../unreadable";
import type { Field, Type } from "./model";

/** Each `this.x = ...`, and each `this.x;` that stands alone to carry a doc comment, in the order written. */
function targetsIn(body: Node): t.MemberExpression[] {
  const targets: t.MemberExpression[] = [];
  walk(body, (node, parent) => {
    const isAssigned = parent?.type === "AssignmentExpression" && parent.left === node;
    const isDeclared = isAssigned || parent?.type === "ExpressionStatement";
    if (isDeclared && node.type === "MemberExpression" && node.object.type === "ThisExpression")
      targets.push(node);
    const hasOwnThis = isClass(node) || (isFunction(node) && node.type !== "ArrowFunctionExpression");
    return !hasOwnThis;
  });
  return targets.sort((a, b) => startOf(a) - startOf(b));
}

/** In JavaScript, an assignment to `this.x` declares a field. Outside the constructor it may be absent. */
export function assignedFields(reader: Reader, members: readonly Node[], scope: Scope): Map<string, Field> {
  const fields = new Map<string, Field>();
  const methods = members.filter((member) => member.type === "ClassMethod");
  const constructors = methods.filter(({ kind }) => kind === "constructor");
  for (const method of new Set([...constructors, ...methods])) {
    for (const target of targetsIn(method.body)) {
      const name = staticName(target.property, target.computed);
      if (name === undefined || fields.has(name)) continue;
      const type = reader.lazy((): Type => {
        const written = docType(docTagsAt(startOf(target), scope.file));
        return written ? reader.type(written, scope) : untyped(name);
      });
      fields.set(name, { type, optional: method.kind !== "constructor" });
    }
  }
  return fields;
}
