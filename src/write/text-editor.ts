import {
  dropsAnnotation,
  isInList,
  openedBy,
  type Block,
  type Copy,
  type Edit,
  type Expression,
  type Hole,
  type Plan,
  type Statement,
} from "../plan/nodes";
import { contains, endOf, startOf, type Node } from "../read/syntax/ast";
import { marksPure } from "../read/syntax/comments";
import { dialectOf } from "../read/syntax/parse";
import { ambiguousNodes } from "./ambiguity";
import { libraryImportText } from "./text-imports";
import { levelAt } from "./precedence";
import { quote, type TextBuffer } from "./text-buffer";
import type { Stretch } from "./text-output";

/** Without a semicolon before it, a line that starts so continues the last one. */
const CONTINUES_LINE = /^[([`+\-/<]/;
const WORD = /[\w$]/;

export interface Printer {
  expression(node: Expression, level: number): void;
  statement(node: Statement): void;
  block(node: Omit<Block, "kind">): void;
}

interface Change extends Stretch {
  write(): void;
}

/** Where a node ends, without the annotation that it has as a parameter or a declared name. */
export function endOfName(node: Node): number {
  const isAnnotated = /Identifier|Pattern/.test(node.type) && "typeAnnotation" in node;
  return isAnnotated && node.typeAnnotation ? startOf(node.typeAnnotation) : endOf(node);
}

/** Copies the user's text, with the plan's edits made in it. */
export class SourceEditor {
  private renames: NonNullable<Copy["renames"]> = [];
  /** The node of the hole that is being written. */
  private copied: Node | undefined;
  private readonly ambiguous: readonly Node[];

  constructor(
    private readonly plan: Plan,
    private readonly source: string,
    private readonly out: TextBuffer,
    private readonly printer: Printer,
  ) {
    this.ambiguous = ambiguousNodes(plan, source);
  }

  file(): void {
    const { plan, source } = this;
    const imports = [
      ...plan.imports.map(({ statement, types }) =>
        this.importChange(statement, types.length === 0, () => this.typeImport(statement, types)),
      ),
      ...plan.library.map((entry) => {
        const text = libraryImportText(entry, source);
        const write = (): void => (text === "" ? this.separate(entry.statement) : this.out.put(text));
        return this.importChange(entry.statement, text === "", write);
      }),
    ];
    this.splice(0, source.length, [...imports, ...plan.edits.flatMap((edit) => this.changes(edit))]);
    for (const helper of plan.helpers) {
      this.out.line();
      this.printer.statement(helper);
    }
    for (const declaration of plan.types ?? []) {
      this.out.line();
      this.out.put(declaration);
    }
    if (plan.helpers.length > 0 || plan.types?.length) this.out.line();
  }

  /** An import that goes takes its line along, if it is alone there. */
  private importChange(statement: Node, isRemoved: boolean, write: () => void): Change {
    const { source } = this;
    const [from, to] = [startOf(statement), endOf(statement)];
    const startsLine = /(^|[\n\uFEFF])$/.test(source.slice(Math.max(0, from - 1), from));
    const lineEnd = isRemoved && startsLine ? /^[ \t]*\r?\n/.exec(source.slice(to, to + 80)) : null;
    return { from, to: to + (lineEnd?.[0].length ?? 0), write };
  }

  private splice(from: number, to: number, changes: Change[]): void {
    for (const change of [...this.parentheses(from, to, changes), ...changes].sort(
      (a, b) => a.from - b.from,
    )) {
      if (change.from < from) continue;
      this.out.put({ from, to: change.from }, { at: change.from });
      change.write();
      from = change.to;
    }
    this.out.put({ from, to });
  }

  /** The parentheses for the ambiguous nodes that are copied with this stretch, and not by one of its changes. */
  private parentheses(from: number, to: number, changes: readonly Change[]): Change[] {
    const insertion = (at: number, write: () => void): Change => ({ from: at, to: at, write });
    return this.ambiguous.flatMap((node) => {
      const holds = (stretch: Stretch): boolean => stretch.from <= startOf(node) && endOf(node) <= stretch.to;
      if (!holds({ from, to }) || changes.some(holds)) return [];
      return [
        insertion(startOf(node), () => this.inPlaceOf(node, () => this.out.put("("))),
        insertion(endOf(node), () => this.out.put(")")),
      ];
    });
  }

  /** The file stays valid TypeScript, and the import leaves nothing at run time. */
  private typeImport(statement: Node, types: readonly Node[]): void {
    const texts = types.map((node) => this.source.slice(startOf(node), endOf(node)).replace(/^type\s+/, ""));
    const isNamespace = types.some((node) => node.type === "ImportNamespaceSpecifier");
    const isUsed = types.length > 0 && dialectOf(this.plan.path).typescript;
    if (isUsed && statement.type === "ImportDeclaration")
      this.out.put(
        `import type ${isNamespace ? texts.join() : `{ ${texts.join(", ")} }`} from ${quote(statement.source.value)};`,
      );
    else if (isUsed && statement.type === "ExportNamedDeclaration" && statement.source)
      this.out.put(`export type { ${texts.join(", ")} } from ${quote(statement.source.value)};`);
    else this.separate(statement);
  }

  /** Keeps the statements around a removed one from running together. */
  private separate(removed: Node): void {
    const next = this.source.slice(endOf(removed)).replace(/^(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/, "");
    const sharesLine = /\S[ \t]*$/.test(
      this.source
        .slice(this.source.lastIndexOf("\n", startOf(removed)) + 1, startOf(removed))
        .replace("\uFEFF", ""),
    );
    if (sharesLine || CONTINUES_LINE.test(next) || /^["']/.test(next)) this.out.put(";");
  }

  private afterStatement(statement: Node, write: () => void): void {
    const { index, text } = this.out.opening(write);
    if (!CONTINUES_LINE.test(text) || !isInList(this.plan.parentOf(statement))) return;
    const before = this.source.slice(0, startOf(statement)).trimEnd();
    if (!/[;{]/.test(before.slice(-1)) || before.slice(before.lastIndexOf("\n") + 1).includes("//"))
      this.out.pieces.splice(index, 0, ";");
  }

  private change(edit: Edit): Change {
    let [from, to] = [startOf(edit.target), endOf(edit.target)];
    const arrow = edit.kind === "body" ? this.plan.parentOf(edit.target) : undefined;
    // A block cannot stand in the parentheses of an expression body.
    if (arrow) [from, to] = [(edit.target.extra?.parenStart as number | undefined) ?? from, endOf(arrow)];
    const write = (): void => {
      const outer = this.out.indent;
      const own = /^[ \t]*/.exec(this.source.slice(this.source.lastIndexOf("\n", from) + 1, from))?.[0] ?? "";
      if (own.length > outer.length) this.out.indent = own;
      this.out.keepingLine(from, to, () => this.edited(edit));
      this.out.indent = outer;
    };
    return { from, to, write };
  }

  /** The changes that make an edit. */
  private changes(edit: Edit): Change[] {
    const { parentOf, commentsBefore } = this.plan;
    const dropped = dropsAnnotation(edit)
      ? commentsBefore(openedBy(edit.target, parentOf)).filter(marksPure)
      : [];
    const removals = dropped.map(({ start, end }) => ({
      from: start,
      to: this.source[end] === " " ? end + 1 : end,
      write: () => this.out.put(WORD.test(this.source.charAt(start - 1)) ? " " : ""),
    }));
    return [...removals, this.change(edit)];
  }

  private edited(edit: Edit): void {
    const { target } = edit;
    if (edit.kind === "expression") return this.replacement(target, edit.value);
    if (edit.kind === "body" || !isInList(this.plan.parentOf(target)))
      return this.printer.block({ body: edit.statements });
    if (edit.statements.length === 0) return this.separate(target);
    this.afterStatement(target, () =>
      this.out.list(
        edit.statements,
        () => this.out.line(),
        (statement) => this.printer.statement(statement),
      ),
    );
  }

  private replacement(target: Node, value: Expression): void {
    this.inPlaceOf(target, () => this.printer.expression(value, levelAt(this.plan, target)));
    if (WORD.test(this.source.charAt(endOf(target)))) this.out.put(" ");
  }

  /** Writes what now starts where `target` did, so that the code before it does not take it for its own. */
  private inPlaceOf(target: Node, write: () => void): void {
    let outermost = target;
    let around = this.plan.parentOf(target);
    for (
      ;
      around && startOf(around) === startOf(target) && around.type !== "ExpressionStatement";
      around = this.plan.parentOf(around)
    )
      outermost = around;
    // A keyword would run into a name, and a division into a comment or a regular expression.
    const previous = this.source.charAt(startOf(target) - 1);
    if (previous === "/" || WORD.test(previous)) this.out.put(" ");
    if (around?.type === "ExpressionStatement" && startOf(around) === startOf(target)) {
      // A part of the statement that is copied by itself may stand anywhere, and what wrote it there has seen to that.
      const isCopied = this.copied?.type.endsWith("Expression") && contains(around, this.copied);
      return isCopied ? write() : this.afterStatement(around, () => this.out.leading(write));
    }
    const opensBody =
      around?.type === "ExportDefaultDeclaration" ||
      (around?.type === "ArrowFunctionExpression" && around.body === outermost);
    return opensBody && !outermost.extra?.parenthesized ? this.out.leading(write) : write();
  }

  hole({ node, edits }: Hole, to: number = endOf(node)): void {
    const renames = this.renames
      .filter(({ identifier }) => contains(node, identifier))
      .map(({ identifier, shorthand, to: variable }): Change => {
        const { name } = identifier as Node & { name: string };
        return {
          from: startOf(identifier),
          to: endOfName(identifier),
          write: () => this.out.put(shorthand ? `${name}: ${variable.name}` : variable.name),
        };
      });
    this.out.put({ at: startOf(node), opens: true });
    const outer = this.copied;
    this.copied = node;
    this.splice(startOf(node), to, [...edits.flatMap((edit) => this.changes(edit)), ...renames]);
    this.copied = outer;
  }

  inCopy(copy: Copy | undefined, write: () => void): void {
    const outer = this.renames;
    if (copy?.renames) this.renames = [...outer, ...copy.renames];
    write();
    this.renames = outer;
  }
}
