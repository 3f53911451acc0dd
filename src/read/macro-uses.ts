import type * as t from "@babel/types";
import { macroError, type MacroError } from "../errors";
import type { Reader } from "./context";
import { MACRO_MODULE, mentionsMacros, PACKAGE_PREFIX } from "./macro-module";
import { requiredModule } from "./scopes/declarations";
import {
  boundIdentifiers,
  contains,
  moduleName,
  namesVariable,
  startOf,
  staticName,
  walk,
  type Node,
} from "./syntax/ast";
import { isClosed } from "./syntax/pieces";

export const MACROS = [
  "forwardCall",
  "match",
  "asDyn",
  "defineEnum",
  "builder",
  "defineStruct",
  "isLoaded",
  "cascade",
] as const;
export type MacroName = (typeof MACROS)[number];

export interface MacroUse {
  readonly macro: MacroName;
  readonly call: t.CallExpression;
}

/** An `import` of this package, a re-export of its types, or a declaration with declarators that `require` it. */
export interface MacroImport {
  readonly statement:
    t.ImportDeclaration | t.ExportNamedDeclaration | t.VariableDeclaration | t.TSImportEqualsDeclaration;
  /** The specifiers that import types, or the declarators that have nothing to do with macros. */
  readonly kept: readonly Node[];
}

export interface MacroUses {
  readonly uses: MacroUse[];
  readonly imports: MacroImport[];
  readonly errors: MacroError[];
}

interface Imported {
  readonly identifier: t.Identifier;
  /** The export's name; undefined for the whole module. */
  readonly name: string | undefined;
  readonly from: string;
}

function macroNamed(name: string, from: string): MacroName | undefined {
  const only = MACRO_MODULE.exec(from)?.[1];
  return MACROS.find((macro) =>
    only ? macro === only && (name === only || name === "default") : macro === name,
  );
}

/**
 * The identifiers with one of these names that stand for variables. Only the statements whose text
 * has such a name are parsed.
 */
export function referencesTo({ entry }: Reader, names: ReadonlySet<string>): Node[] {
  const found: Node[] = [];
  for (const name of names) {
    const mentions = entry.mentions.ofName(name);
    for (const chunk of entry.chunks) {
      for (const statement of mentions.isIn(chunk) ? entry.statementsOf(chunk) : [])
        for (const node of entry.nodesNamed(name, statement)) found.push(node);
    }
  }
  return found
    .filter((node) => namesVariable(node as t.Identifier, entry.parentOf(node) as Node))
    .sort((a, b) => startOf(a) - startOf(b));
}

class Finder implements MacroUses {
  readonly uses: MacroUse[] = [];
  readonly imports: MacroImport[] = [];
  readonly errors: MacroError[] = [];
  private readonly imported: Imported[] = [];

  constructor(private readonly reader: Reader) {}

  find(): void {
    const { entry, scopes } = this.reader;
    const mentions = entry.mentions.of(PACKAGE_PREFIX);
    if (mentions.list.length === 0) return;
    for (const chunk of entry.chunks) {
      for (const statement of mentions.isIn(chunk) && mentionsMacros(entry.text.slice(chunk.start, chunk.end))
        ? entry.statementsOf(chunk)
        : []) {
        entry.link(statement);
        walk(statement, (node) => {
          this.readImport(node);
          return !isClosed(node) || mentions.isIn(node);
        });
      }
    }
    const bindings = new Map(
      this.imported.map((item) => [scopes.bindingOf(item.identifier.name, item.identifier), item]),
    );
    const names = new Set(this.imported.map(({ identifier }) => identifier.name));
    for (const node of referencesTo(this.reader, names) as t.Identifier[]) {
      const item = bindings.get(scopes.bindingOf(node.name, node));
      if (item && !contains(item.identifier, node) && !this.isTypeExport(node)) this.readUse(node, item);
    }
  }

  private isTypeExport(node: Node): boolean {
    const { entry } = this.reader;
    const specifier = entry.parentOf(node);
    if (specifier?.type !== "ExportSpecifier") return false;
    const { source, exportKind } = entry.parentOf(specifier) as t.ExportNamedDeclaration;
    return Boolean(source) || exportKind === "type" || specifier.exportKind === "type";
  }

  private readImport(node: Node): void {
    if (node.type === "VariableDeclaration") this.readRequires(node);
    else if (
      node.type === "TSImportEqualsDeclaration" &&
      node.moduleReference.type === "TSExternalModuleReference"
    ) {
      const from = node.moduleReference.expression.value;
      if (!MACRO_MODULE.test(from)) return;
      this.imported.push({ identifier: node.id, name: undefined, from });
      this.imports.push({ statement: node, kept: [] });
    } else if (
      "source" in node &&
      node.source?.type === "StringLiteral" &&
      MACRO_MODULE.test(node.source.value)
    ) {
      if (node.type === "ImportDeclaration") this.readSpecifiers(node);
      else if (!("exportKind" in node) || node.exportKind !== "type")
        this.readReExport(node, node.source.value);
    } else if (
      node.type === "CallExpression" &&
      node.arguments[0]?.type === "StringLiteral" &&
      MACRO_MODULE.test(node.arguments[0].value)
    ) {
      const isDeclared = this.reader.entry.parentOf(node)?.type === "VariableDeclarator";
      if (node.callee.type === "Import" || (requiredModule(node) && !isDeclared)) {
        this.errors.push(macroError("not-called", node, node.arguments[0].value));
      }
    }
  }

  private readReExport(node: Node, from: string): void {
    if (node.type !== "ExportNamedDeclaration")
      return void this.errors.push(macroError("not-called", node, from));
    for (const specifier of node.specifiers) {
      if (specifier.type === "ExportSpecifier" && specifier.exportKind === "type") continue;
      const macro =
        specifier.type === "ExportSpecifier" ? macroNamed(moduleName(specifier.local), from) : from;
      if (macro) this.errors.push(macroError("not-called", specifier, macro));
    }
    // Under `verbatimModuleSyntax`, `export { type Enum } from` would still load the module.
    this.imports.push({ statement: node, kept: node.specifiers });
  }

  private readSpecifiers(statement: t.ImportDeclaration): void {
    const from = statement.source.value;
    const kept = statement.specifiers.filter((specifier) => {
      if (
        statement.importKind === "type" ||
        (specifier.type === "ImportSpecifier" && specifier.importKind === "type")
      )
        return true;
      const whole = specifier.type === "ImportDefaultSpecifier" ? "default" : undefined;
      const name = specifier.type === "ImportSpecifier" ? moduleName(specifier.imported) : whole;
      this.imported.push({ identifier: specifier.local, name, from });
      // A type can be imported without the keyword, and a namespace holds types too.
      return name === undefined || (name !== "default" && !macroNamed(name, from));
    });
    this.imports.push({ statement, kept });
  }

  private readRequires(statement: t.VariableDeclaration): void {
    const kept = statement.declarations.filter(({ id, init }) => {
      const from = requiredModule(init) ?? "";
      if (!MACRO_MODULE.test(from)) return true;
      if (id.type === "Identifier") this.imported.push({ identifier: id, name: undefined, from });
      for (const part of id.type === "ObjectPattern" ? id.properties : []) {
        const name =
          part.type === "ObjectProperty" && part.value.type === "Identifier"
            ? staticName(part.key, part.computed)
            : undefined;
        const [identifier] = boundIdentifiers(part.type === "ObjectProperty" ? part.value : null);
        if (name !== undefined && identifier) this.imported.push({ identifier, name, from });
        else this.errors.push(macroError("not-called", part, from));
      }
      return false;
    });
    if (kept.length < statement.declarations.length) this.imports.push({ statement, kept });
  }

  private readUse(identifier: Node, { name, from }: Imported): void {
    const { entry } = this.reader;
    let callee = identifier;
    const owner = entry.parentOf(identifier);
    if (name === undefined && owner?.type === "MemberExpression" && owner.object === identifier) {
      name = staticName(owner.property, owner.computed);
      callee = owner;
    }
    const macro = macroNamed(name ?? "default", from);
    const call = entry.parentOf(callee);
    if (macro && call?.type === "CallExpression" && call.callee === callee) this.uses.push({ macro, call });
    else if (macro || name === undefined) this.errors.push(macroError("not-called", callee, macro ?? from));
    else if (call?.type !== "ExportSpecifier")
      this.errors.push(macroError("unknown-macro", callee, name, from));
  }
}

export function findMacroUses(reader: Reader): MacroUses {
  const finder = new Finder(reader);
  finder.find();
  return finder;
}
