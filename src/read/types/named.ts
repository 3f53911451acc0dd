import type * as t from "@babel/types";
import type { Reader } from "../context";
import { prelude } from "../modules/prelude";
import type { Declaration, Item, Scope } from "../scopes/declarations";
import { dottedPath, typeArgumentsOf, typeParametersOf, type Node } from "../syntax/ast";
import { docTagsOf, docType } from "../syntax/doc-comments";
import { docTypeParameters } from "../syntax/jsdoc";
import { Unreadable } from "../unreadable";
import { enumMembers } from "./enums";
import { shapeOfMembers, type MemberList } from "./members";
import { keyword, unionOf, type LazyType, type ObjectType, type Type } from "./model";

/** Stands for type arguments that `tsc` would infer. Reading one is refused. */
export const INFERRED: readonly LazyType[] = Object.freeze([]);

export function withType(scope: Scope, name: string, type: LazyType, constraint?: t.TSType | null): Scope {
  const declarations: Declaration[] = [{ kind: "typeArgument", name, scope, type, constraint }];
  return { file: scope.file, parent: scope, own: (wanted) => (wanted === name ? declarations : []) };
}

/** The scope inside a generic declaration, with its type parameters bound. */
export function instantiate(
  reader: Reader,
  node: Node,
  scope: Scope,
  typeArguments: readonly LazyType[] = [],
): Scope {
  const parameters = [...typeParametersOf(node), ...docTypeParameters(docTagsOf(node, scope.file))];
  return parameters.reduce((outer, parameter, index) => {
    const fallback = (): Type => {
      if (parameter.default && typeArguments !== INFERRED) return reader.type(parameter.default, outer);
      throw new Unreadable(`the type argument \`${parameter.name}\` is inferred, not written`);
    };
    return withType(
      outer,
      parameter.name,
      typeArguments[index] ?? reader.lazy(fallback),
      parameter.constraint,
    );
  }, scope);
}

export function lazyArguments(reader: Reader, nodes: readonly t.TSType[], scope: Scope): LazyType[] {
  return nodes.map((node) => reader.lazy(() => reader.type(node, scope)));
}

export function nodeOf(reader: Reader, item: Item): Node {
  return reader.modules.within(item.scope.file, () => item.node());
}

function basesOf(reader: Reader, node: Node, scope: Scope): Type[] {
  if (node.type === "TSInterfaceDeclaration") {
    return (node.extends ?? []).map((base) =>
      reader.type(
        { type: "TSTypeReference", typeName: base.expression, typeParameters: base.typeParameters },
        scope,
      ),
    );
  }
  const { superClass, superTypeParameters } = node as t.Class;
  if (!superClass) return [];
  const documented = docType(docTagsOf(node, scope.file), /^(extends|augments)$/);
  if (documented) return [reader.type(documented, scope)];
  const path = dottedPath(superClass);
  if (!path) throw new Unreadable(`the base class ${scope.file.quote(superClass)} is computed`);
  const written = typeArgumentsOf({ ...superClass, typeParameters: superTypeParameters } as Node);
  return [reader.named(reader.symbols.resolve(path, scope, "type"), lazyArguments(reader, written, scope))];
}

/** A class or an interface, merged from all its declarations. `scopeOf` binds their type parameters. */
export function instanceType(
  reader: Reader,
  items: readonly Item[],
  scopeOf: (node: Node, item: Item) => Scope,
  typeArguments?: readonly LazyType[],
): ObjectType {
  const [{ name, scope: home }] = items as [Item];
  const bound = (): Type => {
    reader.note({ doubt: "`this` may stand for a subclass" });
    return type;
  };
  const self = (): Type => ({ kind: "parameter", name: "this", constraint: bound });
  const parts = reader.lazy(() =>
    items.map((item) => {
      const node = nodeOf(reader, item) as t.Class | t.TSInterfaceDeclaration;
      const scope: Scope = { file: item.scope.file, parent: scopeOf(node, item), self, own: () => [] };
      return { node, scope };
    }),
  );
  const members = (): MemberList[] =>
    parts().map(({ node, scope }) => ({
      scope,
      members: (node.body.body as Node[]).filter((member) => !("static" in member && member.static)),
    }));
  const type: ObjectType = {
    kind: "object",
    name,
    typeArguments,
    builtIn: home.file === prelude,
    isClass: items.some((item) => item.kind === "class"),
    own: reader.lazy(() => shapeOfMembers(reader, members())),
    bases: reader.lazy(() => parts().flatMap(({ node, scope }) => basesOf(reader, node, scope))),
  };
  return type;
}

function typeOfItems(
  reader: Reader,
  items: readonly Item[],
  typeArguments: readonly LazyType[] | undefined,
): Type {
  const [first] = items as [Item];
  const { name, scope } = first;
  switch (first.kind) {
    case "type": {
      const node = nodeOf(reader, first) as t.TSTypeAliasDeclaration;
      const type = reader.type(node.typeAnnotation, instantiate(reader, node, scope, typeArguments));
      if (type.kind === "union" && !typeArguments?.length) reader.noteList(scope.file);
      return type;
    }
    case "enum":
      reader.noteList(scope.file);
      return unionOf([...enumMembers(reader, items).values()].map((member) => member()));
    case "typeParameter": {
      const { constraint } = first.node() as t.TSTypeParameter;
      return {
        kind: "parameter",
        name,
        generic: true,
        constraint: reader.lazy(() => (constraint ? reader.type(constraint, scope) : keyword("unknown"))),
      };
    }
    default:
      return instanceType(
        reader,
        items,
        (node, item) => instantiate(reader, node, item.scope, typeArguments),
        typeArguments,
      );
  }
}

export function namedType(
  reader: Reader,
  declarations: readonly Declaration[],
  typeArguments?: readonly LazyType[],
): Type {
  const [first] = declarations;
  if (first?.kind === "typeArgument") return first.type();
  const items = declarations.filter(
    (declaration): declaration is Item => "node" in declaration && declaration.kind !== "function",
  );
  const [item] = items;
  if (!item) throw new Unreadable(`\`${first?.name}\` is not a type`);
  const what = (): string => `\`${item.name}\` in ${reader.modules.describe(item.scope.file)}`;
  if (items.length > 1 && items.some(({ kind }) => kind === "type"))
    throw new Unreadable(`${what()} is declared twice`);
  if (typeArguments === INFERRED || typeArguments?.length) return typeOfItems(reader, items, typeArguments);
  return reader.once(item, `type ${items.length}`, () => typeOfItems(reader, items, undefined), what);
}
