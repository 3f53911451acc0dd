import { BINARY_OPERATORS } from "../../src/plan/nodes";
import type {
  Expression,
  Method,
  Plan,
  Property,
  Signature,
  Spread,
  Statement,
  Variable,
} from "../../src/plan/nodes";
import { endOf, startOf } from "../../src/read/syntax/ast";
import { NO_SPAN, tag, untagged, type Tagged, type Value } from "./cbor";
import type { Hints } from "./comments";
import type { Hygiene } from "./hygiene";
import { classOf, keyOf, literal, NONE, some } from "./leaves";
import { THROW } from "./portable";
import { Splicer, type Generator } from "./splicer";
import { Decl, Expr, ModuleDecl, ModuleItem, Pat, Stmt, type Layout } from "./tags";
import { assignTarget } from "./targets";
import type { Tree } from "./tree";

const PURE_SPAN: Value = [0xfffffffe, 0xfffffffe];
const UNARY = { "-": 1, "!": 3, typeof: 5, void: 6 };
const KEYWORDS = { var: 1, let: 2, const: 3 };
const METHOD_KINDS = { method: 1, get: 2, set: 3 };
/** Nodes below this many are deferred, so the stack never grows with the depth of a plan. */
const LEVELS = 16;

/** Encodes the generated nodes as SWC's. */
export class SwcWriter implements Generator {
  readonly splicer: Splicer;
  private level = 0;

  constructor(
    plan: Plan,
    private readonly tree: Tree,
    private readonly hygiene: Hygiene,
    private readonly hints: Hints,
    private readonly layout: () => Layout,
  ) {
    this.splicer = new Splicer(plan, tree, hygiene, hints, this);
  }

  private assignTarget(node: Expression): Value {
    if (node.kind !== "hole") return assignTarget(this.taggedExpression(node), "expression");
    return assignTarget(this.splicer.hole(node), this.splicer.roleOf(node.node));
  }

  identifier(variable: Variable): Value {
    const { name, context } = this.hygiene.identify(variable);
    return [NO_SPAN, context, name, false];
  }

  private binding(variable: Variable): Value {
    return tag(Pat.identifier, [this.identifier(variable), NONE]);
  }

  private patterns({ parameters, rest }: Signature): Value[] {
    const patterns = parameters.map((parameter) => this.binding(parameter));
    return rest ? [...patterns, tag(Pat.rest, [NO_SPAN, NO_SPAN, this.binding(rest), NONE])] : patterns;
  }

  functionBody(body: readonly Statement[], context: number): Value {
    const statements = body.map((statement) => this.statement(statement));
    return this.layout() === "1.15" ? [NO_SPAN, context, statements] : [NO_SPAN, statements];
  }

  private function(node: Signature & { readonly body: readonly Statement[] }): Value {
    const fields = this.hygiene.inFunction(node, (context) => [
      this.patterns(node).map((pattern) => [NO_SPAN, NONE, pattern]),
      NONE,
      NO_SPAN,
      context,
      [this.functionBody(node.body, context)],
      false,
      false,
      NONE,
      NONE,
    ]);
    return this.layout() === "1.15" ? fields : [NONE, ...fields];
  }

  private method(node: Method): Value {
    // For ES5, SWC tells computed keys apart by their spans, and drops the parameters of a constructor that has none.
    const end = this.tree.positions.first + this.tree.positions.byteLength;
    const key = keyOf(node.key, node.key === "constructor" ? [end, end] : NO_SPAN);
    if (node.role !== "constructor")
      return tag(2, [
        NO_SPAN,
        key,
        this.function(node),
        METHOD_KINDS[node.role],
        false,
        NONE,
        false,
        false,
        false,
      ]);
    return this.hygiene.inFunction(node, (context) =>
      tag(1, [
        [end, end],
        context,
        tag(1, [NO_SPAN, node.role]),
        this.patterns(node).map((pattern) => tag(2, [NO_SPAN, NONE, pattern])),
        [this.functionBody(node.body, context)],
        NONE,
        false,
      ]),
    );
  }

  private argument(node: Expression | Spread): Value {
    return node.kind === "spread" ? [[NO_SPAN], this.expression(node.value)] : [NONE, this.expression(node)];
  }

  private property(node: Property): Value {
    if (node.kind === "hole") return this.splicer.hole(node);
    return node.kind === "spread"
      ? tag(1, [NO_SPAN, this.expression(node.value)])
      : tag(2, tag(2, [keyOf(node.key), this.expression(node.value)]));
  }

  private throwing(value: Expression): Tagged {
    const staticBlock = tag(8, [NO_SPAN, untagged(this.block([{ kind: "throw", value }]))]);
    return classOf([staticBlock]);
  }

  expression(node: Expression): Value {
    if (this.level >= LEVELS) return this.hygiene.keptFor(() => this.expression(node));
    this.level++;
    const written = this.taggedExpression(node);
    this.level--;
    return written;
  }

  taggedExpression(node: Expression): Tagged {
    switch (node.kind) {
      case "hole":
        return this.splicer.holeExpression(node);
      case "variable":
        return tag(Expr.identifier, this.identifier(node.variable));
      case "global":
        return tag(Expr.identifier, [NO_SPAN, this.hygiene.unresolved, node.name, false]);
      case "literal":
        return literal(node.value);
      case "this":
        return tag(Expr.this, NO_SPAN);
      case "member":
        return tag(Expr.member, [
          NO_SPAN,
          this.expression(node.object),
          typeof node.key === "string"
            ? tag(1, [NO_SPAN, node.key])
            : tag(3, [NO_SPAN, this.expression(node.key)]),
        ]);
      case "call":
        if (node.callee === THROW) return this.throwing(node.arguments[0] as Expression);
        return tag(Expr.call, [
          node.pure ? PURE_SPAN : NO_SPAN,
          0,
          tag(3, this.expression(node.callee)),
          node.arguments.map((argument) => this.argument(argument)),
          NONE,
        ]);
      case "new":
        return tag(Expr.new, [
          NO_SPAN,
          0,
          this.expression(node.callee),
          [node.arguments.map((argument) => this.argument(argument))],
          NONE,
        ]);
      case "array":
        return tag(Expr.array, [NO_SPAN, node.elements.map((element) => [this.argument(element)])]);
      case "object":
        return tag(Expr.object, [NO_SPAN, node.properties.map((property) => this.property(property))]);
      case "unary":
        return tag(Expr.unary, [NO_SPAN, UNARY[node.operator], this.expression(node.operand)]);
      case "binary":
        return tag(Expr.binary, [
          NO_SPAN,
          BINARY_OPERATORS.indexOf(node.operator) + 1,
          this.expression(node.left),
          this.expression(node.right),
        ]);
      case "assign":
        return tag(Expr.assign, [NO_SPAN, 1, this.assignTarget(node.target), this.expression(node.value)]);
      case "conditional":
        return tag(Expr.conditional, [
          NO_SPAN,
          this.expression(node.test),
          this.expression(node.then),
          this.expression(node.otherwise),
        ]);
      case "sequence":
        return tag(Expr.sequence, [
          NO_SPAN,
          node.expressions.map((expression) => this.expression(expression)),
        ]);
      case "arrow":
        return this.hygiene.inFunction(node, (context) => {
          const body =
            node.body.kind === "block"
              ? tag(1, this.functionBody(node.body.body, context))
              : tag(2, this.expression(node.body));
          return tag(Expr.arrow, [NO_SPAN, context, this.patterns(node), body, false, false, NONE, NONE]);
        });
      case "class":
        return classOf(node.methods.map((method) => this.method(method)));
      case "copy":
        return this.hygiene.inCopy(node.copy, () => this.taggedExpression(node.value));
    }
  }

  block(body: readonly Statement[], span: Value = NO_SPAN): Tagged {
    return tag(Stmt.block, [span, this.hygiene.fresh(), body.map((statement) => this.statement(statement))]);
  }

  /** A statement as an element of a list, which in a module has one more tag. */
  listed(node: Statement, inModule: boolean): Value {
    const span = this.spanOf(node);
    const written = this.taggedStatement(node, span);
    if (node.kind === "declare" && node.exported)
      return tag(ModuleItem.declaration, tag(ModuleDecl.export, [span, untagged(written)]));
    return !inModule || (node.kind === "hole" && node.node.type.startsWith("Export"))
      ? written
      : tag(ModuleItem.statement, written);
  }

  /** Comments hang on positions, so a statement gets those of the node whose span it takes. */
  private spanOf({ kind, origin, comments }: Statement): Value {
    const node = comments?.node ?? origin;
    if (!node || kind === "hole") return NO_SPAN;
    const [low, high] = [this.tree.positions.of(startOf(node)), this.tree.positions.of(endOf(node))];
    if (!this.hints.has("leading", low)) return [low, high];
    // The hints before an expression stay with that, as does a pure annotation before a statement that a call opens.
    if (!comments && !/(Statement|Declaration)$/.test(node.type)) return NO_SPAN;
    if (this.hints.marksPure(low)) return NO_SPAN;
    const claimed = this.hints.claim("leading", low);
    return [claimed, Math.max(claimed, high)];
  }

  private statement(node: Statement): Value {
    if (this.level >= LEVELS) return this.hygiene.keptFor(() => this.statement(node));
    this.level++;
    const written = this.taggedStatement(node, this.spanOf(node));
    this.level--;
    return written;
  }

  private taggedStatement(node: Statement, span: Value): Tagged {
    switch (node.kind) {
      case "hole":
        return this.splicer.hole(node);
      case "block":
        return this.hygiene.inCopy(node.copy, () => this.block(node.body, span));
      case "expression":
        return tag(Stmt.expression, [span, this.expression(node.value)]);
      case "return":
        return tag(Stmt.return, [span, some(node.value && this.expression(node.value))]);
      case "throw":
        return tag(Stmt.throw, [span, this.expression(node.value)]);
      case "if":
        return tag(Stmt.if, [
          span,
          this.expression(node.test),
          this.statement(node.then),
          some(node.otherwise && this.statement(node.otherwise)),
        ]);
      case "switch": {
        const head =
          this.layout() === "1.15"
            ? [span, this.expression(node.tag)]
            : [span, this.hygiene.fresh(), this.expression(node.tag)];
        return tag(Stmt.switch, [
          ...head,
          node.cases.map(({ test, body }) => [
            NO_SPAN,
            some(test && this.expression(test)),
            body.map((statement) => this.statement(statement)),
          ]),
        ]);
      }
      case "labeled":
        return tag(Stmt.labeled, [span, [NO_SPAN, 0, node.label, false], this.statement(node.body)]);
      case "break":
        return tag(Stmt.break, [span, some(node.label && [NO_SPAN, 0, node.label, false])]);
      case "declare": {
        const declarator = [
          NO_SPAN,
          "kind" in node.target ? this.splicer.hole(node.target) : this.binding(node.target),
          some(node.value && this.expression(node.value)),
          false,
        ];
        return tag(
          Stmt.declaration,
          tag(Decl.variable, [span, 0, KEYWORDS[node.keyword], false, [declarator]]),
        );
      }
      case "function":
        return tag(
          Stmt.declaration,
          tag(Decl.function, [this.identifier(node.name), false, this.function(node)]),
        );
    }
  }
}
