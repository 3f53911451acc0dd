import { isIdentifierName, isInList, needsComputedKey } from "../plan/nodes";
import type {
  Block,
  Copy,
  Edit,
  Expression,
  Hole,
  Method,
  Plan,
  Property,
  Signature,
  Spread,
  Statement,
} from "../plan/nodes";
import { contains, endOf, startOf, type Node } from "../read/syntax/ast";
import { Level, levelAt, levelOf, levelOfOperator } from "./precedence";
import { joinPieces, type Piece, type TextResult } from "./text-output";

const INDENT = "  ";
const UNCOVERED = "/* istanbul ignore next */ ";
/** A statement cannot start with the first, and without a semicolon before it continues the last line with the second. */
const NOT_A_START = /^(?:\{|(?:async\s+)?function\b|class\b|let\s*\[)/;
const CONTINUES_LINE = /^[([`+\-/<]/;

const quote = (value: unknown): string =>
  JSON.stringify(value).replace(/[\u2028\u2029]/g, (found) => `\\u${found.charCodeAt(0).toString(16)}`);
const keyText = (key: string): string =>
  needsComputedKey(key) ? `[${quote(key)}]` : isIdentifierName(key) ? key : quote(key);

interface Change {
  readonly from: number;
  readonly to: number;
  write(): void;
}

class TextWriter {
  readonly pieces: Piece[] = [];
  private indent = "";
  private renames: NonNullable<Copy["renames"]> = [];
  private readonly newline: string;

  constructor(
    private readonly plan: Plan,
    private readonly source: string,
  ) {
    this.newline = source.includes("\r\n") ? "\r\n" : "\n";
  }

  file(): void {
    const { plan, source } = this;
    const imports = plan.imports.map(({ statement, types }): Change => {
      const lineEnd =
        types.length === 0
          ? /^[ \t]*\r?\n/.exec(source.slice(endOf(statement), endOf(statement) + 80))?.[0].length
          : 0;
      const isAlone =
        lineEnd !== undefined &&
        /(^|[\n\uFEFF])$/.test(source.slice(Math.max(0, startOf(statement) - 1), startOf(statement)));
      return {
        from: startOf(statement),
        to: endOf(statement) + (isAlone ? lineEnd : 0),
        write: () => this.typeImport(statement, types),
      };
    });
    this.splice(0, source.length, [...imports, ...plan.edits.map((edit) => this.change(edit))]);
    for (const helper of plan.helpers) {
      this.line();
      this.statement(helper);
    }
    if (plan.helpers.length > 0) this.line();
  }

  private put(...pieces: Piece[]): void {
    this.pieces.push(...pieces);
  }

  private line(): void {
    this.put(this.newline + this.indent);
  }

  private splice(from: number, to: number, changes: Change[]): void {
    for (const change of changes.sort((a, b) => a.from - b.from)) {
      if (change.from < from) continue;
      this.put({ from, to: change.from }, { at: change.from });
      change.write();
      from = change.to;
    }
    this.put({ from, to });
  }

  /** The file stays valid TypeScript, and the import leaves nothing at run time. */
  private typeImport(statement: Node, types: readonly Node[]): void {
    const texts = types.map((node) => this.source.slice(startOf(node), endOf(node)).replace(/^type\s+/, ""));
    const isNamespace = types.some((node) => node.type === "ImportNamespaceSpecifier");
    const isUsed = isNamespace ? /\.[cm]?tsx?$/.test(this.plan.path) : types.length > 0;
    if (isUsed && statement.type === "ImportDeclaration")
      this.put(
        `import type ${isNamespace ? texts.join() : `{ ${texts.join(", ")} }`} from ${quote(statement.source.value)};`,
      );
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
    if (sharesLine || CONTINUES_LINE.test(next) || /^["']/.test(next)) this.put(";");
  }

  /** The text that `write` starts with. */
  private opening(write: () => void): { index: number; text: string } {
    const index = this.pieces.length;
    write();
    let text = "";
    for (let at = index; at < this.pieces.length && text.length < 20; at++) {
      const piece = this.pieces[at] as Piece;
      text +=
        typeof piece === "string"
          ? piece
          : "from" in piece
            ? this.source.slice(piece.from, Math.min(piece.to, piece.from + 20))
            : "";
    }
    return { index, text: text.replace(/^\/\*#__PURE__\*\/ /, "") };
  }

  /** Writes an expression that opens a statement or an arrow's body. */
  private leading(write: () => void): void {
    const { index, text } = this.opening(write);
    if (!NOT_A_START.test(text)) return;
    this.pieces.splice(index, 0, "(");
    this.put(")");
  }

  private afterStatement(statement: Node, write: () => void): void {
    const { index, text } = this.opening(write);
    if (!CONTINUES_LINE.test(text) || !isInList(this.plan.parentOf(statement))) return;
    const before = this.source.slice(Math.max(0, startOf(statement) - 200), startOf(statement)).trimEnd();
    if (!/[;{]$/.test(before) || before.slice(before.lastIndexOf("\n") + 1).includes("//"))
      this.pieces.splice(index, 0, ";");
  }

  private change(edit: Edit): Change {
    let [from, to] = [startOf(edit.target), endOf(edit.target)];
    const arrow = edit.kind === "body" ? this.plan.parentOf(edit.target) : undefined;
    // A block cannot stand in the parentheses of an expression body.
    if (arrow) [from, to] = [(edit.target.extra?.parenStart as number | undefined) ?? from, endOf(arrow)];
    const write = (): void => {
      const outer = this.indent;
      const own = /^[ \t]*/.exec(this.source.slice(this.source.lastIndexOf("\n", from) + 1, from))?.[0] ?? "";
      if (own.length > outer.length) this.indent = own;
      this.edited(edit);
      this.indent = outer;
    };
    return { from, to, write };
  }

  private edited(edit: Edit): void {
    const { target } = edit;
    if (edit.kind === "expression") return this.replacement(target, edit.value);
    if (edit.kind === "body" || !isInList(this.plan.parentOf(target)))
      return this.block({ body: edit.statements }, target);
    if (edit.statements.length === 0) return this.separate(target);
    this.afterStatement(target, () =>
      this.list(
        edit.statements,
        () => this.line(),
        (statement) => this.statement(statement),
      ),
    );
  }

  private replacement(target: Node, value: Expression): void {
    const write = (): void => this.expression(value, levelAt(this.plan, target));
    let outermost = target;
    let around = this.plan.parentOf(target);
    for (
      ;
      around && startOf(around) === startOf(target) && around.type !== "ExpressionStatement";
      around = this.plan.parentOf(around)
    )
      outermost = around;
    // A minifier may leave no space between a keyword and the parenthesis that a moved operand had.
    if (/[\w$]/.test(this.source.charAt(startOf(target) - 1))) this.put(" ");
    if (around?.type === "ExpressionStatement" && startOf(around) === startOf(target))
      return this.afterStatement(around, () => this.leading(write));
    const opensBody =
      around?.type === "ExportDefaultDeclaration" ||
      (around?.type === "ArrowFunctionExpression" && around.body === outermost);
    return opensBody && !outermost.extra?.parenthesized ? this.leading(write) : write();
  }

  private hole({ node, edits }: Hole, to: number = endOf(node)): void {
    const renames = this.renames
      .filter(({ identifier }) => contains(node, identifier))
      .map(({ identifier, shorthand, to: variable }): Change => {
        const { name } = identifier as Node & { name: string };
        return {
          from: startOf(identifier),
          to: startOf(identifier) + name.length,
          write: () => this.put(shorthand ? `${name}: ${variable.name}` : variable.name),
        };
      });
    this.splice(startOf(node), to, [...edits.map((edit) => this.change(edit)), ...renames]);
  }

  private inCopy(copy: Copy | undefined, write: () => void): void {
    const outer = this.renames;
    if (copy?.renames) this.renames = [...outer, ...copy.renames];
    write();
    this.renames = outer;
  }

  private list<T>(items: readonly T[], between: () => void, write: (item: T) => void): void {
    items.forEach((item, index) => {
      if (index > 0) between();
      write(item);
    });
  }

  private commas(items: readonly (Expression | Property)[]): void {
    this.list(
      items,
      () => this.put(", "),
      (item) => this.item(item),
    );
  }

  private item(node: Expression | Spread | Property): void {
    if (node.kind === "spread" || node.kind === "property") {
      this.put(node.kind === "spread" ? "..." : `${keyText(node.key)}: `);
      this.expression(node.value);
    } else this.expression(node);
  }

  private indented<T>(items: readonly T[], write: (item: T) => void): void {
    const outer = this.indent;
    this.indent += INDENT;
    for (const item of items) {
      this.line();
      write(item);
    }
    this.indent = outer;
  }

  private braces<T>(items: readonly T[], write: (item: T) => void): void {
    this.put("{");
    this.indented(items, write);
    if (items.length > 0) this.line();
    this.put("}");
  }

  /** `replaced` is the user's statement that the block stands for, whose comments are still in place. */
  private block({ body, copy }: Omit<Block, "kind">, replaced?: Node): void {
    const commented = new Set([replaced]);
    this.inCopy(copy, () =>
      this.braces(body, (statement) => {
        let written = statement.kind === "hole" ? statement.node : statement.origin;
        if (written && this.plan.parentOf(written)?.type === "ReturnStatement")
          written = this.plan.parentOf(written);
        if (copy && written && !commented.has(written)) this.commentsBefore(written);
        commented.add(written);
        this.statement(statement);
      }),
    );
  }

  private commentsBefore(statement: Node): void {
    const parent = this.plan.parentOf(statement);
    if (parent?.type !== "BlockStatement") return;
    const previous = parent.body[(parent.body as Node[]).indexOf(statement) - 1];
    const comments = this.source
      .slice(previous ? endOf(previous) : startOf(parent) + 1, startOf(statement))
      .trim();
    if (!comments) return;
    this.put(comments);
    this.line();
  }

  private parameters({ parameters, rest }: Signature): string {
    return `(${[...parameters.map(({ name }) => name), ...(rest ? [`...${rest.name}`] : [])].join(", ")})`;
  }

  private method(node: Method): void {
    if (node.role === "get" || node.role === "set") this.put(`${node.role} `);
    this.put(`${node.role === "constructor" ? node.role : keyText(node.key)}${this.parameters(node)} `);
    this.block(node);
  }

  private expression(node: Expression, level: number = Level.assignment): void {
    const needsParentheses = levelOf(node) < level;
    if (needsParentheses) this.put("(");
    this.bareExpression(node);
    if (needsParentheses) this.put(")");
  }

  private bareExpression(node: Expression): void {
    switch (node.kind) {
      case "hole": {
        // A parameter or a declared name can stand where no annotation may.
        const annotation =
          /Identifier|Pattern/.test(node.node.type) && "typeAnnotation" in node.node
            ? node.node.typeAnnotation
            : undefined;
        return this.hole(node, annotation ? startOf(annotation) : undefined);
      }
      case "variable":
        return this.put(node.variable.name);
      case "global":
        return this.put(node.name);
      case "literal":
        return this.put(quote(node.value));
      case "this":
        return this.put("this");
      case "member":
        this.expression(node.object, Level.call);
        if (typeof node.key === "string") return this.put(`.${node.key}`);
        this.put("[");
        this.expression(node.key);
        return this.put("]");
      case "call":
      case "new":
        this.put(node.kind === "new" ? "new " : node.pure ? "/*#__PURE__*/ " : "");
        this.expression(node.callee, Level.call);
        this.put("(");
        this.commas(node.arguments);
        return this.put(")");
      case "array":
        this.put("[");
        this.commas(node.elements);
        return this.put("]");
      case "object":
        return this.object(node.properties);
      case "unary":
        this.put(/\w/.test(node.operator) ? `${node.operator} ` : node.operator);
        return this.expression(node.operand, Level.unary);
      case "binary":
        this.expression(node.left, levelOfOperator(node.operator));
        this.put(` ${node.operator} `);
        return this.expression(node.right, levelOfOperator(node.operator) + 1);
      case "assign":
        this.bareExpression(node.target);
        this.put(" = ");
        return this.expression(node.value);
      case "conditional":
        return this.conditionals(node);
      case "sequence":
        return this.commas(node.expressions);
      case "arrow": {
        const { body } = node;
        this.put(`${node.uncovered ? UNCOVERED : ""}${this.parameters(node)} => `);
        return body.kind === "block" ? this.block(body) : this.leading(() => this.expression(body));
      }
      case "class":
        this.put("class ");
        return this.braces(node.methods, (method) => this.method(method));
      case "copy":
        return this.inCopy(node.copy, () => this.bareExpression(node.value));
    }
  }

  private conditionals(node: Expression): void {
    for (; node.kind === "conditional"; node = node.otherwise) {
      this.expression(node.test, Level.or);
      this.put(" ? ");
      this.expression(node.then);
      this.put(" : ");
    }
    this.expression(node);
  }

  private object(properties: readonly Property[]): void {
    const write = (property: Property): void =>
      property.kind === "hole" ? this.hole(property) : this.item(property);
    if (
      properties.length === 0 ||
      properties.some((property) => property.kind === "property" && property.value.kind === "arrow")
    ) {
      return this.braces(properties, (property) => (write(property), this.put(",")));
    }
    this.put("{ ");
    this.list(properties, () => this.put(", "), write);
    this.put(" }");
  }

  private statement(node: Statement): void {
    if (node.origin) this.put({ at: startOf(node.origin) });
    switch (node.kind) {
      case "hole": {
        this.hole(node);
        // What follows may be on the same line, or continue this one.
        const isClosed =
          this.source[endOf(node.node) - 1] === ";" ||
          /^(Block|Try|Switch)Statement$|^ClassDeclaration$/.test(node.node.type);
        return this.put(isClosed ? "" : ";");
      }
      case "block":
        return this.block(node);
      case "expression":
        this.leading(() => this.expression(node.value, Level.sequence));
        return this.put(";");
      case "return":
      case "throw":
        this.put(node.value ? `${node.kind} ` : node.kind);
        if (node.value) this.expression(node.value);
        return this.put(";");
      case "if":
        this.put("if (");
        this.expression(node.test);
        this.put(") ");
        this.statement(node.then);
        if (node.otherwise) this.put(" else ");
        return node.otherwise && this.statement(node.otherwise);
      case "switch":
        this.put("switch (");
        this.expression(node.tag);
        this.put(") ");
        return this.braces(node.cases, ({ test, body }) => {
          this.put(test ? "case " : "default");
          if (test) this.expression(test);
          this.put(body.length > 0 ? ": " : ":");
          this.list(
            body,
            () => this.put(" "),
            (statement) => this.statement(statement),
          );
        });
      case "labeled":
        this.put(`${node.label}: `);
        return this.statement(node.body);
      case "break":
        return this.put(node.label === undefined ? "break;" : `break ${node.label};`);
      case "declare":
        this.put(`${node.exported ? "export " : ""}${node.keyword} `);
        if ("kind" in node.target) this.hole(node.target);
        else this.put(node.target.name);
        if (node.value) this.put(" = ");
        if (node.value) this.expression(node.value);
        return this.put(";");
      case "function":
        this.put(`${node.uncovered ? UNCOVERED : ""}function ${node.name.name}${this.parameters(node)} `);
        return this.block(node);
    }
  }
}

/** The source with its macros expanded, and everything else as it was: types, comments and formatting. */
export function writeText(plan: Plan, source: string): TextResult {
  const writer = new TextWriter(plan, source);
  writer.file();
  return joinPieces(writer.pieces, source, plan.path);
}
