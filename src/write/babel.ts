import type * as t from "@babel/types";
import type { Block, Expression, Method, Plan, Property, Signature, Spread, Statement } from "../plan/nodes";
import { editsByStatement, type BabelChanges } from "./babel-changes";
import { babelComments } from "./babel-comments";
import { BabelCopier, blockOf, type NodeBuilder } from "./babel-copier";
import { comment, identifier, ignoredByCoverage, keyOf, literalNode } from "./babel-leaves";
import { libraryChange } from "./babel-imports";
import { BabelTree } from "./babel-tree";

/** Builds the generated nodes as Babel's. */
class BabelWriter implements NodeBuilder {
  readonly copier: BabelCopier;

  constructor(private readonly tree: BabelTree) {
    this.copier = new BabelCopier(tree, this);
  }

  statement(node: Statement): t.Statement {
    const written = this.bareStatement(node);
    if (node.origin) written.loc ??= this.tree.find(node.origin)?.loc;
    // The plan says which comments a moved statement has. Babel gives those between two statements to both.
    if (node.comments || node.kind === "hole") written.leadingComments = babelComments(node.comments?.before);
    if (node.after || node.kind === "hole") written.trailingComments = babelComments(node.after);
    return written;
  }

  private argument(node: Expression | Spread): t.Expression | t.SpreadElement {
    return node.kind === "spread"
      ? { type: "SpreadElement", argument: this.expression(node.value) }
      : this.expression(node);
  }

  private property(node: Property): t.ObjectExpression["properties"][number] {
    if (node.kind === "hole") return this.copier.hole(node);
    if (node.kind === "spread") return this.argument(node) as t.SpreadElement;
    return {
      type: "ObjectProperty",
      ...keyOf(node.key),
      value: this.expression(node.value),
      shorthand: false,
    };
  }

  private signature({ parameters, rest }: Signature): {
    params: (t.Identifier | t.RestElement)[];
    async: false;
    generator: false;
  } {
    const last: t.RestElement[] = rest ? [{ type: "RestElement", argument: identifier(rest) }] : [];
    return { params: [...parameters.map(identifier), ...last], async: false, generator: false };
  }

  private method(node: Method): t.ClassMethod {
    const key =
      node.role === "constructor"
        ? { key: identifier({ name: node.role }), computed: false }
        : keyOf(node.key);
    return {
      type: "ClassMethod",
      kind: node.role,
      ...key,
      ...this.signature(node),
      body: this.block(node),
      static: false,
    };
  }

  private block({ body, copy }: Omit<Block, "kind">): t.BlockStatement {
    return this.copier.inCopy(copy, () => blockOf(body.map((statement) => this.statement(statement))));
  }

  expression(node: Expression): t.Expression {
    switch (node.kind) {
      case "hole": {
        const copied = this.copier.hole<t.Expression>(node);
        // A parameter or a declared name can stand where no annotation may.
        return /Identifier|Pattern/.test(copied.type)
          ? ({ ...copied, typeAnnotation: undefined } as t.Expression)
          : copied;
      }
      case "variable":
        return identifier(node.variable);
      case "global":
        return identifier(node);
      case "literal":
        return literalNode(node.value);
      case "this":
        return { type: "ThisExpression" };
      case "member": {
        const property =
          typeof node.key === "string" ? identifier({ name: node.key }) : this.expression(node.key);
        return {
          type: "MemberExpression",
          object: this.expression(node.object),
          property,
          computed: typeof node.key !== "string",
        };
      }
      case "call":
      case "new": {
        const parts = {
          callee: this.expression(node.callee),
          arguments: node.arguments.map((argument) => this.argument(argument)),
        };
        if (node.kind === "new") return { type: "NewExpression", ...parts, typeParameters: null };
        return {
          type: "CallExpression",
          ...parts,
          leadingComments: node.pure ? comment("#__PURE__") : undefined,
        };
      }
      case "array":
        return { type: "ArrayExpression", elements: node.elements.map((element) => this.argument(element)) };
      case "object":
        return {
          type: "ObjectExpression",
          properties: node.properties.map((property) => this.property(property)),
        };
      case "unary":
        return {
          type: "UnaryExpression",
          operator: node.operator,
          argument: this.expression(node.operand),
          prefix: true,
        };
      case "binary": {
        const { operator } = node;
        const operands = { left: this.expression(node.left), right: this.expression(node.right) };
        return operator === "||" || operator === "&&" || operator === "??"
          ? { type: "LogicalExpression", operator, ...operands }
          : { type: "BinaryExpression", operator, ...operands };
      }
      case "assign":
        return {
          type: "AssignmentExpression",
          operator: "=",
          left: this.expression(node.target) as t.Identifier,
          right: this.expression(node.value),
        };
      case "conditional":
        return {
          type: "ConditionalExpression",
          test: this.expression(node.test),
          consequent: this.expression(node.then),
          alternate: this.expression(node.otherwise),
        };
      case "sequence":
        return {
          type: "SequenceExpression",
          expressions: node.expressions.map((expression) => this.expression(expression)),
        };
      case "arrow": {
        const body = node.body.kind === "block" ? this.block(node.body) : this.expression(node.body);
        return {
          type: "ArrowFunctionExpression",
          ...this.signature(node),
          body,
          expression: node.body.kind !== "block",
          leadingComments: ignoredByCoverage(node.uncovered),
        };
      }
      case "class":
        return {
          type: "ClassExpression",
          id: null,
          superClass: null,
          body: { type: "ClassBody", body: node.methods.map((method) => this.method(method)) },
        };
      case "copy":
        return this.copier.inCopy(node.copy, () => this.expression(node.value));
    }
  }

  private bareStatement(node: Statement): t.Statement {
    switch (node.kind) {
      case "hole":
        return this.copier.hole(node);
      case "block":
        return this.block(node);
      case "expression":
        return { type: "ExpressionStatement", expression: this.expression(node.value) };
      case "return":
        return { type: "ReturnStatement", argument: node.value ? this.expression(node.value) : null };
      case "throw":
        return { type: "ThrowStatement", argument: this.expression(node.value) };
      case "if":
        return {
          type: "IfStatement",
          test: this.expression(node.test),
          consequent: this.statement(node.then),
          alternate: node.otherwise ? this.statement(node.otherwise) : null,
        };
      case "switch": {
        const cases = node.cases.map(({ test, body }): t.SwitchCase => {
          return {
            type: "SwitchCase",
            test: test ? this.expression(test) : null,
            consequent: body.map((statement) => this.statement(statement)),
          };
        });
        return { type: "SwitchStatement", discriminant: this.expression(node.tag), cases };
      }
      case "labeled":
        return {
          type: "LabeledStatement",
          label: identifier({ name: node.label }),
          body: this.statement(node.body),
        };
      case "break":
        return {
          type: "BreakStatement",
          label: node.label === undefined ? null : identifier({ name: node.label }),
        };
      case "declare": {
        const id =
          "kind" in node.target ? this.copier.hole<t.Identifier>(node.target) : identifier(node.target);
        const declarator: t.VariableDeclarator = {
          type: "VariableDeclarator",
          id,
          init: node.value ? this.expression(node.value) : null,
        };
        const declaration: t.Statement = {
          type: "VariableDeclaration",
          kind: node.keyword,
          declarations: [declarator],
        };
        return node.exported
          ? { type: "ExportNamedDeclaration", declaration, specifiers: [], source: null, exportKind: "value" }
          : declaration;
      }
      case "function":
        return {
          type: "FunctionDeclaration",
          id: identifier(node.name),
          ...this.signature(node),
          body: this.block(node),
          leadingComments: ignoredByCoverage(node.uncovered),
        };
    }
  }
}

export function writeBabel(plan: Plan, program: t.Program): BabelChanges {
  const tree = new BabelTree(program, plan);
  const writer = new BabelWriter(tree);
  if (!plan.selfContained) for (const { target } of plan.edits) tree.requireUntouched(target);
  const replacements = [...editsByStatement(tree, plan.edits)].map(([statement, edits]) =>
    writer.copier.replacement(statement, edits),
  );
  const removed = plan.imports.flatMap(({ statement }) => tree.find(statement) ?? []);
  const library = plan.library.map((entry) => libraryChange(entry, tree));
  const appended = plan.helpers.map((helper) => writer.statement(helper));
  return { replacements, removed, library, appended, dropped: writer.copier.dropped };
}
