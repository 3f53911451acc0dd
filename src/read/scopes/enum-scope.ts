import type * as t from "@babel/types";
import { moduleName, type Node } from "../syntax/ast";
import type { Declaration, Scope } from "./declarations";
import { declaredIn } from "./lookup";

/** One declaration for each member, from whichever block of the enum it is seen. */
const declarations = new WeakMap<t.TSEnumMember, Declaration>();

/** Inside its enum, `A` stands for `E.A`. */
function declarationOf(member: t.TSEnumMember, owner: t.TSEnumDeclaration, scope: Scope): Declaration {
  let declaration = declarations.get(member);
  if (declaration) return declaration;
  const { id, start, end } = member;
  const computed = id.type !== "Identifier";
  const expression: Node = { type: "MemberExpression", object: owner.id, property: id, computed, start, end };
  declaration = { kind: "expression", name: moduleName(id), scope, expression };
  declarations.set(member, declaration);
  return declaration;
}

/** The scope of an enum's initialisers, which holds the members of all its blocks. */
export function enumScope(node: t.TSEnumDeclaration, parent: Scope): Scope {
  const members = new Map<string, Declaration[]>();
  for (const block of declaredIn(parent, node.id.name, "value")) {
    if (block.kind !== "enum") continue;
    const owner = block.node() as t.TSEnumDeclaration;
    for (const member of owner.members) {
      members.set(moduleName(member.id), [declarationOf(member, owner, block.scope)]);
    }
  }
  return { file: parent.file, parent, own: (name) => members.get(name) ?? [] };
}
