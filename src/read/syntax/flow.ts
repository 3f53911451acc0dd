import type * as t from "@babel/types";
import { walk, type Node } from "./ast";

type Fields = Record<string, unknown>;

/** What stands in for each of Flow's declarations: TypeScript's, around a part that the reader does not know. */
function standIn(node: Node, opaque: Fields): Fields | undefined {
  const noMembers = { ...opaque, body: [] };
  switch (node.type) {
    case "TypeAlias":
    case "OpaqueType":
    case "DeclareTypeAlias":
    case "DeclareOpaqueType":
      return { type: "TSTypeAliasDeclaration", typeAnnotation: opaque };
    case "InterfaceDeclaration":
    case "DeclareInterface":
    case "DeclareClass":
      return {
        type: "ClassDeclaration",
        declare: true,
        superClass: opaque,
        body: { ...noMembers, type: "ClassBody" },
      };
    case "DeclareFunction":
      return { type: "TSDeclareFunction", params: [], returnType: { ...opaque, type: "TypeAnnotation" } };
    case "EnumDeclaration":
      return {
        type: "TSEnumDeclaration",
        members: [{ ...opaque, type: "TSEnumMember", id: node.id, initializer: opaque }],
      };
    default:
      return undefined;
  }
}

/** Flow's types are not read. This makes a name that one declares unreadable, so that it is neither missed nor guessed at. */
export function hideFlowTypes(program: t.Program): void {
  walk(program, (node) => {
    if (!/Alias|Opaque|Interface|Declare|Enum/.test(node.type)) return true;
    const { start, end } = node;
    const fields = standIn(node, { type: "ExistsTypeAnnotation", start, end });
    if (!fields) return true;
    const { id } = node as t.TypeAlias;
    for (const key of Object.keys(node)) delete (node as unknown as Fields)[key];
    Object.assign(node, { start, end, id }, fields);
    return false;
  });
}
