/** What is left of the imports of ts-pattern, and of the constants that hold patterns. */
import type * as t from "@babel/types";
import type { LibraryName, LibraryUses } from "../../read/library-uses";
import { PATTERN_LIBRARY } from "../../read/macro-module";
import { referencesTo } from "../../read/macro-uses";
import { contains, namesVariable, type Node } from "../../read/syntax/ast";
import type { Context } from "../context";
import * as js from "../js";
import type { Expression, LibraryImport, Variable } from "../nodes";
import type { Constant } from "./constants";
import type { Notes } from "./read-pattern";

export class LibraryImports {
  private readonly replaced = new Set<Node>();
  private readonly constants = new Set<Constant>();
  private readonly copied: Node[] = [];
  private readonly removed: Node[] = [];
  private readonly added = new Map<string, { readonly statement: Node; readonly as: Variable }>();

  constructor(
    private readonly context: Context,
    private readonly uses: LibraryUses,
  ) {}

  /** A chain is compiled. */
  note({ replaced, constants, copied }: Notes): void {
    this.copied.push(...copied);
    for (const node of replaced) this.replaced.add(node);
    for (const constant of constants) this.constants.add(constant);
  }

  /** An export of the library, which is reached in the way that `callee` is. */
  named(name: string, { statement }: LibraryName): Expression {
    if (!statement)
      return js.member(js.call({ kind: "global", name: "require" }, js.literal(PATTERN_LIBRARY)), name);
    let added = this.added.get(name);
    if (!added) this.added.set(name, (added = { statement, as: this.context.fresh(name) }));
    return js.read(added.as);
  }

  /** A constant may be in use only by another, so this goes on until none is removed. */
  removeConstants(): void {
    for (let count = -1; count < this.removed.length;) {
      count = this.removed.length;
      for (const constant of this.constants) {
        const statement = this.removable(constant);
        if (!statement) continue;
        this.constants.delete(constant);
        this.removed.push(statement);
        this.context.sites.addRequire(statement, []);
      }
    }
  }

  /** Only the imports that change. Where `keepsNames`, code that the engine does not see may use any of them. */
  changes(keepsNames: boolean): LibraryImport[] {
    return this.uses.imports.flatMap((statement) => {
      const { specifiers, source } = statement;
      const isFixed = keepsNames || specifiers.some(({ type }) => type === "ImportDefaultSpecifier");
      const kept = isFixed ? specifiers : specifiers.filter(({ local }) => !this.isCompiledAway(local));
      const added = [...this.added].flatMap(([name, entry]) =>
        entry.statement === statement ? { name, as: entry.as } : [],
      );
      const isSame =
        source.value === PATTERN_LIBRARY && kept.length === specifiers.length && added.length === 0;
      return isSame ? [] : [{ statement, kept, added }];
    });
  }

  private isGone(node: Node): boolean {
    const isIn = (around: Node): boolean => contains(around, node);
    return this.replaced.has(node) || (this.removed.some(isIn) && !this.copied.some(isIn));
  }

  private isCompiledAway(local: t.Identifier): boolean {
    const { reader } = this.context;
    const references = referencesTo(reader, new Set([local.name])).filter(
      (node) => reader.scopes.bindingOf(local.name, node)?.kind === "alias",
    );
    return references.length > 0 && references.every((node) => this.isGone(node)) && !this.isInType(local);
  }

  private removable({ declarator, references }: Constant): Node | undefined {
    const statement = this.context.parentOf(declarator) as t.VariableDeclaration;
    const holder = this.context.parentOf(statement);
    const standsAlone = statement.declarations.length === 1 && (!holder || holder.type === "BlockStatement");
    const isUsed =
      !references.every((node) => this.isGone(node)) || this.isInType(declarator.id as t.Identifier);
    return standsAlone && statement.kind === "const" && !isUsed ? statement : undefined;
  }

  /** Whether a type that stays may mention the name, as `P.infer<typeof pattern>` does two. */
  private isInType({ name }: t.Identifier): boolean {
    const { entry } = this.context.reader;
    const mentions = entry.mentions.ofName(name);
    return entry.chunks
      .flatMap((chunk) => (mentions.isIn(chunk) ? entry.statementsOf(chunk) : []))
      .flatMap((statement) => entry.nodesNamed(name, statement))
      .some((node) => {
        const parent = entry.parentOf(node) as Node;
        const isKey = "key" in parent && parent.key === node;
        return (
          parent.type.startsWith("TS") &&
          !isKey &&
          !namesVariable(node as t.Identifier, parent) &&
          !this.isGone(node)
        );
      });
  }
}
