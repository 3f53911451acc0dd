import type * as t from "@babel/types";
import { MACRO_MODULE } from "../macro-module";
import type { ResolutionMode, WrittenMode } from "../modules/rules";
import { boundIdentifiers, dottedPath, moduleName, type Node } from "../syntax/ast";
import type { SourceFile } from "../syntax/source-file";
import { writtenMode } from "./written-mode";

export type Meaning = "type" | "value" | "namespace";

/** `bound-types.ts` adds the type of `this`. */
export interface Scope {
  readonly file: SourceFile;
  readonly parent?: Scope;
  own(name: string): readonly Declaration[];
}

/** The inside of a module or namespace. */
export interface Container extends Scope {
  /** Set for a namespace, whose other blocks share its exports. */
  readonly namespace?: string;
  readonly ambient: boolean;
  exported(name: string): readonly Declaration[];
  /** Every name that it may declare or export, and perhaps more. */
  names(): Iterable<string>;
  /** The specifiers of its `export *` statements. */
  stars(): readonly string[];
  /** The `resolution-mode` that one of those statements asks for. */
  modeOfStar?(specifier: string): ResolutionMode | undefined;
}

interface Named {
  readonly name: string;
  readonly scope: Scope;
}

/** Parsed only when asked: that a payload is a class is often all one needs to know. */
export interface Item extends Named {
  readonly kind: "type" | "interface" | "class" | "enum" | "function" | "typeParameter";
  readonly node: () => Node;
}

export interface Variable extends Named {
  readonly kind: "variable";
  readonly identifier: t.Identifier;
  /** The parameter, or the declarator's target, that holds the identifier. */
  readonly pattern: Node;
  /** The declarator, function or catch clause. */
  readonly owner: Node;
  readonly constant: boolean;
  /** Where a doc comment on the declaration would end. */
  readonly docOffset: number;
}

/** An import, a re-export, or another name for something in scope. */
export interface Alias extends Named {
  readonly kind: "alias";
  readonly module?: string;
  readonly mode?: WrittenMode;
  readonly path: readonly string[];
}

export interface Namespace extends Named {
  readonly kind: "namespace";
  /** Absent where the body was split instead of parsed. */
  readonly syntax?: t.TSModuleDeclaration;
  body(): Container;
}

/** A type parameter that has been given its argument. `bound-types.ts` adds that argument. */
export interface TypeArgument extends Named {
  readonly kind: "typeArgument";
  readonly constraint?: t.TSType | null;
}

/** A name for the value of an expression: a default export, or an enum member inside its enum. */
export interface NamedExpression extends Named {
  readonly kind: "expression";
  readonly expression: Node;
}

export type Declaration = Item | Variable | Alias | Namespace | TypeArgument | NamedExpression;

const MEANINGS: Record<Exclude<Declaration["kind"], "alias">, readonly Meaning[]> = {
  type: ["type"],
  interface: ["type"],
  typeParameter: ["type"],
  typeArgument: ["type"],
  class: ["type", "value"],
  enum: ["type", "value", "namespace"],
  function: ["value"],
  variable: ["value"],
  expression: ["value"],
  namespace: ["namespace", "value"],
};

/** An alias can have any meaning until it is followed. */
export function hasMeaning(declaration: Declaration, meaning: Meaning): boolean {
  return declaration.kind === "alias" || MEANINGS[declaration.kind].includes(meaning);
}

export const bodiesOf = (declarations: readonly Declaration[]): Container[] =>
  declarations.flatMap((declaration) => (declaration.kind === "namespace" ? [declaration.body()] : []));

/** A declaration, and the names it goes by inside and outside its container. */
export interface Entry {
  readonly declaration: Declaration;
  readonly local: boolean;
  readonly exportedAs?: string;
}

export type OpenNamespace = (node: t.TSModuleDeclaration) => Container;

export function variablesIn(
  pattern: Node,
  owner: Node,
  scope: Scope,
  constant: boolean,
  docOffset: number,
): Variable[] {
  return boundIdentifiers(pattern).map((identifier) => {
    return {
      kind: "variable",
      name: identifier.name,
      scope,
      identifier,
      pattern,
      owner,
      constant,
      docOffset,
    };
  });
}

/** The export of this package that `path` names, given the declarations of its first part. */
export function macroExport([first]: readonly Declaration[], path: readonly string[]): string | undefined {
  if (first?.kind !== "alias" || !MACRO_MODULE.test(first.module ?? "")) return undefined;
  return [...first.path, ...path.slice(1)].join(".");
}

/** The module that `require("m")` names. */
export function requiredModule(node: Node | null | undefined): string | undefined {
  if (node?.type !== "CallExpression" || node.callee.type !== "Identifier" || node.callee.name !== "require")
    return undefined;
  return node.arguments[0]?.type === "StringLiteral" ? node.arguments[0].value : undefined;
}

const ITEM_KINDS: Partial<Record<Node["type"], Item["kind"]>> = {
  TSTypeAliasDeclaration: "type",
  TSInterfaceDeclaration: "interface",
  ClassDeclaration: "class",
  TSEnumDeclaration: "enum",
  FunctionDeclaration: "function",
  TSDeclareFunction: "function",
};

/** `declare global` and `declare module "m"` go by names that no identifier can have. */
export const GLOBAL_BLOCK = "<global>";
export const moduleBlockName = (specifier: string): string => `"${specifier}"`;
export const EXPORT_ASSIGNMENT = "=";

export function namespaceName({ id, kind }: t.TSModuleDeclaration): string {
  if (kind === "global") return GLOBAL_BLOCK;
  return id.type === "Identifier" ? id.name : moduleBlockName(id.value);
}

function declared(node: Node, scope: Scope, open: OpenNamespace, docOffset: number): Declaration[] {
  const kind = ITEM_KINDS[node.type];
  if (kind)
    return [{ kind, name: (node as t.ClassDeclaration).id?.name ?? "default", scope, node: () => node }];
  switch (node.type) {
    case "VariableDeclaration":
      return node.declarations.flatMap((declarator) =>
        variablesIn(declarator.id, declarator, scope, node.kind !== "let" && node.kind !== "var", docOffset),
      );
    case "TSModuleDeclaration": {
      let opened: Container | undefined;
      const body = (): Container => (opened ??= open(node));
      return [{ kind: "namespace", name: namespaceName(node), scope, syntax: node, body }];
    }
    case "ImportDeclaration":
      return node.specifiers.map((specifier) => {
        const whole = specifier.type === "ImportDefaultSpecifier" ? ["default"] : [];
        const path = specifier.type === "ImportSpecifier" ? [moduleName(specifier.imported)] : whole;
        const { name } = specifier.local;
        return { kind: "alias", name, scope, module: node.source.value, mode: writtenMode(node), path };
      });
    case "TSImportEqualsDeclaration": {
      const target = node.moduleReference;
      const module = target.type === "TSExternalModuleReference" ? target.expression.value : undefined;
      const path = dottedPath(target) ?? [];
      return [{ kind: "alias", name: node.id.name, scope, module, mode: "import-equals", path }];
    }
    default:
      return [];
  }
}

function exportOfExpression(expression: Node, name: string, scope: Scope): Entry {
  const path = dottedPath(expression);
  const declaration: Declaration = path
    ? { kind: "alias", name, scope, path }
    : { kind: "expression", name, scope, expression };
  return { declaration, local: false, exportedAs: name };
}

/** What one statement declares and exports. */
export function entriesOf(statement: Node, scope: Scope, open: OpenNamespace): Entry[] {
  const inner = (node: Node, exportName: (name: string) => string | undefined): Entry[] =>
    declared(node, scope, open, statement.start ?? 0).map((declaration) => {
      return { declaration, local: true, exportedAs: exportName(declaration.name) };
    });
  switch (statement.type) {
    case "ExportNamedDeclaration":
      if (statement.declaration) return inner(statement.declaration, (name) => name);
      return statement.specifiers.map((specifier) => {
        const name = moduleName(specifier.exported);
        const path = specifier.type === "ExportSpecifier" ? [moduleName(specifier.local)] : [];
        return {
          declaration: {
            kind: "alias",
            name,
            scope,
            module: statement.source?.value,
            mode: writtenMode(statement),
            path,
          },
          local: false,
          exportedAs: name,
        };
      });
    case "ExportDefaultDeclaration":
      return statement.declaration.type in ITEM_KINDS
        ? inner(statement.declaration, () => "default")
        : [exportOfExpression(statement.declaration, "default", scope)];
    case "TSExportAssignment":
      return [exportOfExpression(statement.expression, EXPORT_ASSIGNMENT, scope)];
    default:
      return inner(statement, (name) =>
        statement.type === "TSImportEqualsDeclaration" && statement.isExport ? name : undefined,
      );
  }
}
