import { boundIdentifiers, isClass, isFunction, walk, type Node } from "../read/syntax/ast";

/** What copying a piece of the user's code involves. */
export interface Summary {
  readonly size: number;
  /** The identifiers that declare something, at any depth. */
  readonly declares: readonly Node[];
  readonly names: ReadonlySet<string>;
  readonly types: ReadonlySet<Node["type"]>;
}

function declaredBy(node: Node): Node[] {
  const own =
    (isFunction(node) || isClass(node) || node.type === "TSEnumDeclaration") && "id" in node && node.id
      ? [node.id]
      : [];
  if (isFunction(node)) return [...own, ...node.params.flatMap(boundIdentifiers)];
  if (node.type === "VariableDeclarator") return boundIdentifiers(node.id);
  return node.type === "CatchClause" ? boundIdentifiers(node.param ?? null) : own;
}

const DECLARES = /Function|Method|Class|Declarator|Catch|Enum/;

export function summarize(root: Node): Summary {
  let size = 0;
  const declares: Node[] = [];
  const types = new Set<Node["type"]>();
  walk(root, (node) => {
    if (node.type === "TSTypeAnnotation" || node.type === "TSTypeParameterInstantiation") return false;
    size++;
    types.add(node.type);
    if (node.type !== "Identifier" && DECLARES.test(node.type)) declares.push(...declaredBy(node));
    return true;
  });
  return {
    size,
    declares,
    types,
    names: new Set(declares.map((node) => (node.type === "Identifier" ? node.name : ""))),
  };
}
