import { isIdentifierName, needsComputedKey } from "../plan/nodes";
import type {
  Block,
  Case,
  Expression,
  Method,
  Plan,
  Property,
  Signature,
  Spread,
  Statement,
} from "../plan/nodes";
import { endOf, startOf } from "../read/syntax/ast";
import { findDirectives } from "./line-directives";
import { ALTERNATE, Level, levelOf, levelOfOperator } from "./precedence";
import { quote, TextBuffer } from "./text-buffer";
import { CommentWriter } from "./text-comments";
import { endOfName, SourceEditor, type Printer } from "./text-editor";
import { joinPieces, type Piece, type TextResult } from "./text-output";
import { Annotations } from "./text-types";

const UNCOVERED = "/* istanbul ignore next */ ";

const keyText = (key: string): string =>
  needsComputedKey(key) ? `[${quote(key)}]` : isIdentifierName(key) ? key : quote(key);

const startsWithCall = (node: Expression): boolean =>
  node.kind === "member" ? startsWithCall(node.object) : node.kind === "call";

/** Prints the generated nodes. */
class TextWriter implements Printer {
  readonly editor: SourceEditor;
  private readonly comments: CommentWriter;
  private readonly types: Annotations;

  constructor(
    plan: Plan,
    source: string,
    private readonly out: TextBuffer,
  ) {
    this.editor = new SourceEditor(plan, source, out, this);
    this.comments = new CommentWriter(plan, out);
    this.types = new Annotations(plan);
  }

  private commas(items: readonly (Expression | Property)[]): void {
    this.out.list(
      items,
      () => this.out.put(", "),
      (item) => this.item(item),
    );
  }

  private item(node: Expression | Spread | Property): void {
    if (node.kind === "spread" || node.kind === "property") {
      this.out.put(node.kind === "spread" ? "..." : `${keyText(node.key)}: `);
      this.expression(node.value);
    } else this.expression(node);
  }

  block({ body, copy }: Omit<Block, "kind">): void {
    this.editor.inCopy(copy, () => this.out.braces(body, (statement) => this.statement(statement)));
  }

  private parameters(signature: Signature): string {
    const { parameters, rest } = signature;
    const named = parameters.map(({ name }) => name + this.types.parameter(signature));
    return `(${[...named, ...(rest ? [`...${rest.name}${this.types.rest()}`] : [])].join(", ")})`;
  }

  private method(node: Method): void {
    if (node.role === "get" || node.role === "set") this.out.put(`${node.role} `);
    this.out.put(`${node.role === "constructor" ? node.role : keyText(node.key)}${this.parameters(node)}`);
    this.out.put(`${this.types.result(node)} `);
    this.block(node);
  }

  expression(node: Expression, level: number = Level.assignment): void {
    const needsParentheses = levelOf(node) < level;
    if (needsParentheses) this.out.put("(");
    this.bareExpression(node);
    if (needsParentheses) this.out.put(")");
  }

  private bareExpression(node: Expression): void {
    const { assertion } = node;
    if (!assertion) return this.unasserted(this.types.loosened(node));
    const write = (): void => this.expression({ ...node, assertion: undefined }, Level.unary);
    if (node.kind === "arrow") this.types.loosely(write);
    else write();
    for (const part of assertion) {
      if (typeof part === "string") this.out.put(part);
      else this.bareExpression(part);
    }
  }

  private unasserted(node: Expression): void {
    switch (node.kind) {
      case "hole":
        // A parameter or a declared name can stand where no annotation may.
        return this.comments.hinted(node, () => this.editor.hole(node, endOfName(node.node)));
      case "variable":
        return this.out.put(node.variable.name);
      case "global":
        return this.out.put(node.name);
      case "literal":
        return this.out.put(quote(node.value));
      case "this":
        return this.out.put("this");
      case "member":
        this.expression(node.object, Level.call);
        if (typeof node.key === "string") return this.out.put(`.${node.key}`);
        this.out.put("[");
        this.expression(node.key);
        return this.out.put("]");
      case "call":
      case "new":
        this.out.put(node.kind === "new" ? "new " : node.pure ? "/*#__PURE__*/ " : "");
        // The arguments of the first call would be taken for those of `new`.
        if (node.kind === "new" && startsWithCall(node.callee)) this.expression(node.callee, Level.primary);
        else this.callee(node.callee);
        this.out.put("(");
        this.commas(node.arguments);
        return this.out.put(")");
      case "array":
        this.out.put("[");
        this.commas(node.elements);
        return this.out.put("]");
      case "object":
        return this.object(node.properties);
      case "unary":
        this.out.put(/\w/.test(node.operator) ? `${node.operator} ` : node.operator);
        return this.expression(node.operand, Level.unary);
      case "binary":
        this.expression(node.left, levelOfOperator(node.operator));
        this.out.put(` ${node.operator} `);
        return this.expression(node.right, levelOfOperator(node.operator) + 1);
      case "assign":
        this.bareExpression(node.target);
        this.out.put(" = ");
        return this.expression(node.value);
      case "conditional":
        return this.conditionals(node);
      case "sequence":
        return this.commas(node.expressions);
      case "arrow": {
        const { body } = node;
        this.out.put(
          `${node.uncovered ? UNCOVERED : ""}${this.parameters(node)}${this.types.result(node)} => `,
        );
        if (body.kind === "block") return this.block(body);
        // Coverage that is read through a source map passes over generated code only on lines of its own.
        if (node.uncovered) return this.block({ body: [{ kind: "return", value: body }] });
        return this.out.leading(() => this.expression(body));
      }
      case "class":
        this.out.put("class ");
        return this.out.braces(node.methods, (method) => this.method(method));
      case "copy":
        return this.editor.inCopy(node.copy, () => this.bareExpression(node.value));
    }
  }

  private callee(node: Expression): void {
    if (node.kind !== "arrow" || !node.uncovered) return this.expression(node, Level.call);
    // SWC moves a comment that follows a bracket to before it, where istanbul does not look.
    this.out.put(this.types.isTyped ? "(void 0, " : "(0, ");
    this.expression(node);
    this.out.put(")");
  }

  private conditionals(node: Expression): void {
    for (; node.kind === "conditional"; node = node.otherwise) {
      this.expression(node.test, Level.or);
      this.out.put(" ? ");
      this.expression(node.then);
      this.out.put(" : ");
    }
    this.expression(node, ALTERNATE);
  }

  private object(properties: readonly Property[]): void {
    const write = (property: Property): void =>
      property.kind === "hole"
        ? this.comments.hinted(property, () => this.editor.hole(property))
        : this.item(property);
    if (
      properties.length === 0 ||
      properties.some((property) => property.kind === "property" && property.value.kind === "arrow")
    ) {
      return this.out.braces(properties, (property) => (write(property), this.out.put(",")));
    }
    this.out.put("{ ");
    this.out.list(properties, () => this.out.put(", "), write);
    this.out.put(" }");
  }

  /** The comments of an arm go above its `case`. */
  private case({ test, body }: Case): void {
    const [first] = body;
    if (first) this.comments.before(first);
    this.out.put(test ? "case " : "default");
    if (test) this.expression(test);
    this.out.put(":");
    for (const statement of body) {
      this.out.put(" ");
      this.comments.keepingLine(statement, () => this.bareStatement(statement));
    }
  }

  statement(node: Statement): void {
    if (this.types.isUnmarkedHelper(node)) return this.types.loosely(() => this.statement(node));
    this.comments.before(node);
    this.comments.keepingLine(node, () => this.bareStatement(node));
    this.comments.after(node);
  }

  private bareStatement(node: Statement): void {
    if (node.origin) this.out.put({ at: startOf(node.origin) });
    switch (node.kind) {
      case "hole": {
        this.editor.hole(node);
        // What follows may be on the same line, or continue this one.
        const isClosed =
          this.out.source[endOf(node.node) - 1] === ";" ||
          /^(Block|Try|Switch)Statement$|^ClassDeclaration$/.test(node.node.type);
        return this.out.put(isClosed ? "" : ";");
      }
      case "block":
        return this.block(node);
      case "expression":
        this.out.leading(() => this.expression(node.value, Level.sequence));
        return this.out.put(";");
      case "return":
      case "throw": {
        const value = node.value ?? this.types.nothing();
        this.out.put(value ? `${node.kind} ` : node.kind);
        if (value) this.expression(value);
        return this.out.put(";");
      }
      case "if":
        this.out.put("if (");
        this.expression(node.test);
        this.out.put(") ");
        this.statement(node.then);
        if (node.otherwise) this.out.put(" else ");
        return node.otherwise && this.statement(node.otherwise);
      case "switch":
        this.out.put("switch (");
        this.expression(node.tag);
        this.out.put(") ");
        return this.out.braces(node.cases, (arm) => this.case(arm));
      case "labeled":
        this.out.put(`${node.label}: `);
        return this.statement(node.body);
      case "break":
        return this.out.put(node.label === undefined ? "break;" : `break ${node.label};`);
      case "declare":
        this.out.put(`${node.exported ? "export " : ""}${node.keyword} `);
        if ("kind" in node.target) this.editor.hole(node.target);
        else this.out.put(node.target.name + this.types.variable());
        if (node.value) this.out.put(" = ");
        if (node.value) this.expression(node.value);
        return this.out.put(";");
      case "function":
        this.out.put(`${node.uncovered ? UNCOVERED : ""}function ${node.name.name}${this.parameters(node)}`);
        this.out.put(`${this.types.result(node)} `);
        return this.block(node);
    }
  }
}

/** The output before it is joined. The helpers follow the last stretch of the source. */
export function textPieces(plan: Plan, source: string): readonly Piece[] {
  const out = new TextBuffer(source, findDirectives(plan, source));
  new TextWriter(plan, source, out).editor.file();
  return out.finish();
}

/** The source with its macros expanded, and everything else as it was: types, comments and formatting. */
export function writeText(plan: Plan, source: string): TextResult {
  return joinPieces(textPieces(plan, source), source, plan.path);
}
