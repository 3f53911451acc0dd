import type * as t from "@babel/types";
import { TreeChanged, type Plan } from "../../src/plan/nodes";
import {
  dottedPath,
  isCall,
  isTypeWrapper,
  slotOf,
  type FunctionNode,
  type Node,
} from "../../src/read/syntax/ast";
import { Major, type Item } from "./cbor";
import { callWithoutSpan } from "./spanless";
import { Decl, Expr, ModuleDecl, ModuleItem, Stmt } from "./tags";
import { bare, type Tree } from "./tree";

/** The tag and the number of fields of the expressions that are found by their span. */
const EXPRESSIONS: Partial<Record<Node["type"], readonly [number, number]>> = {
  CallExpression: [Expr.call, 5],
  NewExpression: [Expr.new, 5],
  ArrowFunctionExpression: [Expr.arrow, 8],
  ArrayExpression: [Expr.array, 2],
  ObjectExpression: [Expr.object, 2],
  BinaryExpression: [Expr.binary, 4],
  LogicalExpression: [Expr.binary, 4],
  AssignmentExpression: [Expr.assign, 4],
  MemberExpression: [Expr.member, 3],
  SequenceExpression: [Expr.sequence, 2],
  TemplateLiteral: [Expr.template, 3],
};

/** The tag and the possible numbers of fields. An expression can have the same tag and start, but not both with these. */
const STATEMENTS: Partial<Record<Node["type"], readonly [number, ...number[]]>> = {
  ExpressionStatement: [Stmt.expression, 2],
  ReturnStatement: [Stmt.return, 2],
  ThrowStatement: [Stmt.throw, 2],
  IfStatement: [Stmt.if, 4],
  SwitchStatement: [Stmt.switch, 3, 4],
  LabeledStatement: [Stmt.labeled, 3],
  WithStatement: [Stmt.with, 3],
  TryStatement: [Stmt.try, 4],
  WhileStatement: [Stmt.while, 3],
  DoWhileStatement: [Stmt.doWhile, 3],
  ForStatement: [Stmt.for, 5],
  ForInStatement: [Stmt.forIn, 4],
  ForOfStatement: [Stmt.forOf, 5],
};

/** From a node's fields to one of its children. `i` is the child's index in its list. */
const STEPS: Record<string, (i: number) => number[]> = {
  "CallExpression.callee": () => [2, 0],
  "CallExpression.arguments": (i) => [3, i, 1],
  "NewExpression.callee": () => [2],
  "NewExpression.arguments": (i) => [3, 0, i, 1],
  "ArrowFunctionExpression.params": (i) => [2, i],
  "ArrowFunctionExpression.body": () => [3, 0],
  "ArrayExpression.elements": (i) => [1, i, 0, 1],
  "ObjectExpression.properties": (i) => [1, i],
  "ObjectProperty.key": () => [0, 0, 1],
  "ObjectProperty.value": () => [1],
  "BinaryExpression.left": () => [2],
  "BinaryExpression.right": () => [3],
  "AssignmentExpression.left": () => [2],
  "AssignmentExpression.right": () => [3],
  "MemberExpression.object": () => [1],
  "MemberExpression.property": () => [2, 0, 1],
  "SequenceExpression.expressions": (i) => [1, i],
  "TemplateLiteral.expressions": (i) => [1, i],
  "ExpressionStatement.expression": () => [1],
  "ReturnStatement.argument": () => [1, 0],
  "VariableDeclaration.declarations": (i) => [4, i],
  "VariableDeclarator.id": () => [1],
  "VariableDeclarator.init": () => [2, 0],
  "ObjectMethod.key": () => [0, 0, 1],
};

/** The variant of an arrow's body that is no block. */
const EXPRESSION_BODY = 2;

const isKept = (statement: Node): boolean =>
  !/^TS(TypeAlias|Interface)Declaration$|^EmptyStatement$/.test(statement.type);

/**
 * Finds the engine's nodes in SWC's tree. What holds code is found by its span, and the code by its
 * place in there, since SWC gives an inlined enum member the span of its declaration.
 */
export class Locator {
  private readonly items = new Map<Node, Item | undefined>();
  private readonly spans = new Map<Node, Item | undefined>();

  constructor(
    private readonly tree: Tree,
    private readonly plan: Plan,
  ) {}

  locate(node: Node): Item {
    const item = this.find(node);
    if (!item) throw new TreeChanged(node);
    return item;
  }

  hasBodyAsWritten(node: FunctionNode): boolean {
    if (node.body.type === "BlockStatement") return this.statementsOf(node.body) !== undefined;
    return this.fieldsOf(node)?.at(3)?.tag === EXPRESSION_BODY;
  }

  /** Next.js can remove calls of `console` and attributes of JSX, with the macro calls in them. */
  isRemoved(node: Node): boolean {
    for (let up = this.plan.parentOf(node); up; up = this.plan.parentOf(up)) {
      const isRemovable =
        up.type === "JSXAttribute" || (isCall(up) && dottedPath(up.callee)?.[0] === "console");
      if (isRemovable && !this.tree.hasSpanIn(up)) return true;
    }
    return false;
  }

  find(node: Node): Item | undefined {
    if (this.items.has(node)) return this.items.get(node);
    const item =
      (node.type === "MemberExpression" ? undefined : this.bySpan(node)) ??
      this.byStep(node) ??
      this.bySpan(node) ??
      this.inDecorator(node);
    this.items.set(node, item);
    return item;
  }

  private bySpan(node: Node): Item | undefined {
    if (this.spans.has(node)) return this.spans.get(node);
    const shape = EXPRESSIONS[node.type] ?? STATEMENTS[node.type];
    const isKnown =
      shape !== undefined || /^(Variable|Class|ExportNamed|ExportDefault)Declaration$/.test(node.type);
    const accept = (address: number): Item | undefined => {
      const fields = this.tree.around(address);
      if (fields?.body !== address) return undefined;
      if (!shape) return this.declaration(node, fields);
      const tagged = shape.includes(fields.argument, 1) ? this.tree.parentOf(fields) : undefined;
      return tagged?.tag === shape[0] ? tagged : undefined;
    };
    const item = isKnown ? this.tree.searchSpan(node, node.type in EXPRESSIONS, accept) : undefined;
    this.spans.set(node, item);
    return item;
  }

  private inDecorator(node: Node): Item | undefined {
    let around = node.type === "CallExpression" ? this.plan.parentOf(node) : undefined;
    while (around && around.type !== "Decorator") around = this.plan.parentOf(around);
    return around && callWithoutSpan(this.tree, node);
  }

  /** By its own span, since the class around it may be exported, or lowered to a variable. */
  private className(id: Node): Item | undefined {
    return this.tree.searchSpan(id, true, (address) => {
      const fields = this.tree.around(address);
      const isIdentifier =
        fields?.body === address && fields.length === 4 && fields.at(2)?.major === Major.text;
      return isIdentifier ? fields : undefined;
    });
  }

  private declaration(node: Node, fields: Item): Item | undefined {
    const { tree } = this;
    const tagged = tree.parentOf(node.type === "ClassDeclaration" ? tree.parentOf(fields) : fields);
    const outer = tree.parentOf(tagged);
    if (node.type === "ClassDeclaration")
      return tagged?.tag === Decl.class && outer?.tag === Stmt.declaration ? outer : undefined;
    if (node.type === "VariableDeclaration") {
      const isSame =
        tagged?.tag === Decl.variable &&
        fields.length === 5 &&
        fields.at(4)?.length === node.declarations.length;
      return isSame ? (outer?.tag === Stmt.declaration ? outer : tagged) : undefined;
    }
    const exports: number[] = [
      ModuleDecl.export,
      ModuleDecl.defaultDeclaration,
      ModuleDecl.defaultExpression,
    ];
    return exports.includes(tagged?.tag ?? 0) && outer?.tag === ModuleItem.declaration && fields.length === 2
      ? outer
      : undefined;
  }

  /** The array of a node's own fields, inside whatever tags and wrappers it has. */
  private fieldsOf(node: Node): Item | undefined {
    const isExpression = /Expression$/.test(node.type);
    let item = this.bySpan(node) ?? (isExpression ? bare(this.find(node)) : this.find(node));
    while (item?.major === Major.tag) item = item.at(0);
    return item;
  }

  private byStep(node: Node): Item | undefined {
    const parent = this.plan.parentOf(node);
    if (!parent) return undefined;
    if (isTypeWrapper(parent)) return bare(this.find(parent));
    if (parent.type === "SpreadElement")
      return this.plan.parentOf(parent)?.type === "ObjectExpression"
        ? this.find(parent)?.at(0, 1)
        : this.find(parent);
    if (parent.type === "BlockStatement") return this.inBlock(parent, node);
    if (parent.type === "ClassDeclaration" && parent.id === node) return this.className(node);
    const { key, index } = slotOf(parent, node);
    if ((parent.type === "FunctionExpression" || parent.type === "ObjectMethod") && key !== "key")
      return this.inFunction(parent, key, index);
    // SWC keeps a shorthand as an identifier alone, unless it had to qualify the name.
    if (parent.type === "ObjectProperty" && parent.shorthand && this.find(parent)?.at(0)?.tag === 1)
      return this.fieldsOf(parent);
    const step = STEPS[`${parent.type}.${key}`];
    return step && this.fieldsOf(parent)?.at(...step(index));
  }

  private inFunction(owner: Node, key: string, index: number): Item | undefined {
    const fields = this.fieldsOf(owner)?.at(1);
    // Counted from the end, since a newer layout has one more field at the front.
    const count = fields?.length ?? 0;
    return key === "params" ? fields?.at(count - 9, index, 2) : fields?.at(count - 5, 0);
  }

  /** The statements of a block in SWC's tree, if it has as many as were written. */
  private statementsOf(block: t.BlockStatement): Item[] | undefined {
    const held = this.fieldsOf(block)
      ?.elements.at(-1)
      ?.elements.filter(
        (item) => item.tag !== 2 && !(item.tag === Stmt.declaration && [5, 6].includes(item.at(0)?.tag ?? 0)),
      );
    return held?.length === block.body.filter(isKept).length ? held : undefined;
  }

  private inBlock(block: t.BlockStatement, statement: Node): Item | undefined {
    return this.statementsOf(block)?.[(block.body.filter(isKept) as Node[]).indexOf(statement)];
  }
}
