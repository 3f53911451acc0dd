import type * as t from "@babel/types";
import type { Reader } from "./context";
import { PATTERN_LIBRARY, PATTERN_MACRO, type PatternOptions } from "./macro-module";
import { referencesTo } from "./macro-uses";
import { requiredModule, type Declaration } from "./scopes/declarations";
import { boundIdentifiers, staticName, unwrap, walk, type Node } from "./syntax/ast";
import { isClosed } from "./syntax/pieces";

/** A mention of one of ts-pattern's exports. */
export interface LibraryName {
  /** `Pattern` counts as `P`. */
  readonly name: string;
  /** The variable that it goes through, which may hold the whole module. */
  readonly root: t.Identifier;
  /** Undefined where that variable comes from `require`. */
  readonly statement: t.ImportDeclaration | undefined;
}

/** How a file reaches ts-pattern, by either of its names. */
export class LibraryUses {
  readonly imports: t.ImportDeclaration[] = [];
  /** The specifiers of the calls of `require` that name our entry. */
  readonly requires: Node[] = [];
  /** The statements that would pass our entry on. */
  readonly reExports: Node[] = [];
  private readonly locals: t.Identifier[] = [];
  private readonly modules: readonly string[];

  constructor(
    private readonly reader: Reader,
    { tsPattern }: PatternOptions,
  ) {
    this.modules = tsPattern ? [PATTERN_MACRO, PATTERN_LIBRARY] : [PATTERN_MACRO];
    for (const module of this.modules) this.find(module);
  }

  hasLocal(name: string): boolean {
    return this.locals.some((local) => local.name === name);
  }

  nameOf(wrapped: Node): LibraryName | undefined {
    const node = unwrap(wrapped);
    const root = node.type === "MemberExpression" ? unwrap(node.object) : node;
    if (root.type !== "Identifier" || !this.hasLocal(root.name)) return undefined;
    const binding = this.reader.scopes.bindingOf(root.name, root);
    const exported = binding && this.exportIn(binding, root);
    const member = node.type === "MemberExpression" ? [staticName(node.property, node.computed)] : [];
    const path = exported ? [...exported, ...member] : [];
    const [name] = path;
    if (name === undefined || path.length > 1) return undefined;
    const imports = binding?.kind === "alias" ? this.imports : [];
    const statement = imports.find(({ specifiers }) =>
      specifiers.some(({ local }) => local.name === root.name),
    );
    return { name: name === "Pattern" ? "P" : name, root, statement };
  }

  /** The calls of `match` and `isMatching`, in source order. */
  calls(): { call: t.CallExpression; callee: LibraryName }[] {
    const { entry } = this.reader;
    return referencesTo(this.reader, new Set(this.locals.map(({ name }) => name))).flatMap((root) => {
      const node = this.nameOf(root) ? root : (entry.parentOf(root) as Node);
      const [call, callee] = [entry.parentOf(node), this.nameOf(node)];
      const isEntry = callee?.root === root && /^(?:match|isMatching)$/.test(callee.name);
      return isEntry && call?.type === "CallExpression" && call.callee === node ? [{ call, callee }] : [];
    });
  }

  /** The path from the module to what a variable holds. Undefined where it holds anything else. */
  private exportIn(binding: Declaration, use: t.Identifier): readonly (string | undefined)[] | undefined {
    if (binding.kind === "alias")
      return this.modules.includes(binding.module ?? "") ? binding.path : undefined;
    if (binding.kind !== "variable" || binding.owner.type !== "VariableDeclarator") return undefined;
    const { id, init } = binding.owner;
    if (!this.modules.includes(requiredModule(init) ?? "") || !this.reader.scopes.isConstant(use))
      return undefined;
    if (id.type !== "ObjectPattern") return id.type === "Identifier" ? [] : undefined;
    const part = id.properties.find(
      (other) => other.type === "ObjectProperty" && other.value === binding.identifier,
    );
    return part?.type === "ObjectProperty" ? [staticName(part.key, part.computed)] : undefined;
  }

  private find(module: string): void {
    const { entry } = this.reader;
    const mentions = entry.mentions.of(module);
    if (mentions.list.length === 0) return;
    for (const chunk of entry.chunks) {
      for (const statement of mentions.isIn(chunk) ? entry.statementsOf(chunk) : []) {
        entry.link(statement);
        walk(statement, (node) => {
          this.note(node, module);
          return !isClosed(node) || mentions.isIn(node);
        });
      }
    }
  }

  private note(node: Node, module: string): void {
    if (node.type === "VariableDeclarator" && requiredModule(node.init) === module) {
      this.locals.push(...boundIdentifiers(node.id));
      if (module === PATTERN_MACRO) this.requires.push(...(node.init as t.CallExpression).arguments);
    }
    if (!("source" in node) || node.source?.type !== "StringLiteral" || node.source.value !== module) return;
    if (node.type === "ImportDeclaration") {
      this.imports.push(node);
      this.locals.push(...node.specifiers.map(({ local }) => local));
    } else if (module === PATTERN_MACRO && "exportKind" in node && node.exportKind !== "type")
      this.reExports.push(node);
  }
}
