import type * as t from "@babel/types";
import { contains, isFunction, startOf, unwrap, type Node } from "../../read/syntax/ast";
import type { Context } from "../context";
import * as js from "../js";
import type { Edit, Expression, Statement } from "../nodes";
import type { Site } from "../site";
import { repeatingHints, withHintsOfKey } from "./comments";
import { deliver, Frame, RETURN, type Position, type Sink } from "./frame";
import { Hoister, wantsHoisting } from "./hoisting";
import type { Exit, Lowering } from "./lowering";
import { placeSite, siteStatements } from "./place";

const inSourceOrder = (edits: Edit[]): Edit[] => edits.sort((a, b) => startOf(a.target) - startOf(b.target));

/** Decides, for the code around each macro call, what becomes a statement and what stays an expression. */
export class Lowerer implements Lowering {
  readonly exits = new Map<Node, Exit>();

  constructor(readonly context: Context) {}

  fileEdits(): Edit[] {
    return this.context.sites.rootsIn().flatMap((root) => this.rootEdits(root, undefined));
  }

  editsIn(node: Node, frame: Frame | undefined, skipped: readonly Node[] = []): Edit[] {
    const { sites } = this.context;
    if (!sites.holdsRoot(node)) return [];
    const roots =
      node.type === "ArrowFunctionExpression" && sites.isRoot(node) ? [node] : sites.rootsIn(node);
    return roots
      .filter((root) => !skipped.some((other) => contains(other, root)))
      .flatMap((root) => this.rootEdits(root, frame));
  }

  expression(node: Node, position: Position, given: readonly Edit[] = []): Expression {
    if (given.length === 0 && !this.context.sites.holdsRoot(node))
      return withHintsOfKey(this.context, js.hole(node));
    const site = given.length === 0 ? this.siteAt(node) : undefined;
    if (site) return this.place(site, position);
    const { frame, first } = position;
    const edits =
      first && frame
        ? new Hoister(this, frame).edits(node)
        : this.editsIn(
            node,
            frame,
            given.map(({ target }) => target),
          );
    const [only] = edits;
    return only?.kind === "expression" && only.target === node
      ? only.value
      : withHintsOfKey(this.context, js.hole(node, inSourceOrder([...given, ...edits])));
  }

  place(site: Site, position: Position): Expression {
    return placeSite(this, site, position);
  }

  value(node: Node, sink: Sink): Statement[] {
    const site = this.siteAt(node);
    if (site) return siteStatements(this, site, sink);
    const frame = new Frame(this.context);
    const delivered = deliver(this.expression(node, { frame, first: true }), sink);
    return [...frame.statements, ...delivered.map((statement) => ({ ...statement, origin: node }))];
  }

  statement(node: Node): Statement[] {
    const statements = this.asSink(node) ?? this.splitDeclarators(node) ?? this.afterHoisted(node);
    return repeatingHints(this.context, node, statements);
  }

  /** An expansion takes the place of `as` and `!` too, unless the types have to stay. */
  private siteAt(node: Node): Site | undefined {
    return this.context.sites.at(this.context.typing ? node : unwrap(node));
  }

  private afterHoisted(node: Node): Statement[] {
    const frame = new Frame(this.context);
    const edits = inSourceOrder(new Hoister(this, frame).edits(node));
    return [...frame.statements, js.hole(node, edits)];
  }

  private rootEdits(root: Node, frame: Frame | undefined): Edit[] {
    const site = this.context.sites.at(root);
    if (site) return [js.replace(root, this.place(site, { frame, first: false }))];
    if (root.type === "ArrowFunctionExpression") return this.arrowEdits(root);
    const statements = this.statement(root);
    const [only] = statements;
    return statements.length === 1 && only?.kind === "hole"
      ? [...only.edits]
      : [{ kind: "statement", target: root, statements }];
  }

  private arrowEdits(arrow: t.ArrowFunctionExpression): Edit[] {
    const inParameters = arrow.params.flatMap((parameter) => this.editsIn(parameter, undefined));
    const statements = this.value(arrow.body, RETURN);
    const [only] = statements;
    if (statements.length > 1 || only?.kind !== "return" || !only.value)
      return [...inParameters, { kind: "body", target: arrow.body, statements }];
    const { value } = only;
    return [
      ...inParameters,
      ...(value.kind === "hole" && value.node === arrow.body ? value.edits : [js.replace(arrow.body, value)]),
    ];
  }

  /** A statement that only passes a macro's result on, which each arm can then do by itself. */
  private asSink(node: Node): Statement[] | undefined {
    const { sites } = this.context;
    const branches = (value: Node): boolean => this.siteAt(value)?.branching !== undefined;
    if (node.type === "ReturnStatement") {
      const exit = this.exits.get(sites.callbackOf(node) ?? node);
      if (exit)
        return [
          ...(node.argument ? this.value(node.argument, exit.sink) : deliver(undefined, exit.sink)),
          exit.leave(),
        ];
      return node.argument && branches(node.argument) && !this.awaitsReturns(node)
        ? this.value(node.argument, RETURN)
        : undefined;
    }
    if (node.type !== "ExpressionStatement" || this.hasCompletionValue(node)) return undefined;
    const { expression } = node;
    if (branches(expression)) return this.value(expression, { kind: "discard" });
    if (
      expression.type !== "AssignmentExpression" ||
      expression.operator !== "=" ||
      expression.left.type !== "Identifier"
    )
      return undefined;
    if (!branches(expression.right)) return undefined;
    // A callback could shadow the variable, or run more code after its `return`: a `finally`, or an iterator's closing.
    const { names, types } = this.context.summary(expression.right);
    if (names.has(expression.left.name) || types.has("TryStatement") || types.has("ForOfStatement"))
      return undefined;
    return this.value(expression.right, { kind: "assign", target: js.hole(expression.left) });
  }

  /** An async generator awaits what it returns, and does so before it leaves a `try` or closes an iterator. */
  private awaitsReturns(statement: Node): boolean {
    let owner = this.context.parentOf(statement);
    while (owner && (!isFunction(owner) || this.context.sites.isInlined(owner)))
      owner = this.context.parentOf(owner);
    return owner?.async === true && owner.generator === true;
  }

  /** In a `do` expression, a statement's value may be the result. */
  private hasCompletionValue(statement: Node): boolean {
    let up = this.context.parentOf(statement);
    while (up && !isFunction(up) && up.type !== "DoExpression") up = this.context.parentOf(up);
    return up?.type === "DoExpression";
  }

  /** `const a = 1, b = call` becomes a declaration each, so that statements can go between them. */
  private splitDeclarators(node: Node): Statement[] | undefined {
    const exported = node.type === "ExportNamedDeclaration";
    const declaration = exported ? node.declaration : node;
    if (declaration?.type !== "VariableDeclaration") return undefined;
    const { kind: keyword, declarations } = declaration;
    if (keyword !== "const" && keyword !== "let" && keyword !== "var") return undefined;
    const kept = this.context.sites.keptDeclarators(node) as readonly t.VariableDeclarator[] | undefined;
    if (!kept && !declarations.slice(1).some(({ init }) => init && wantsHoisting(this.context, init)))
      return undefined;
    return (kept ?? declarations).flatMap(({ id, init }): Statement[] => {
      const frame = new Frame(this.context);
      const value = init ? this.expression(init, { frame, first: true }) : undefined;
      const target = js.hole(id, this.editsIn(id, frame));
      return [...frame.statements, { kind: "declare", keyword, target, value, exported, origin: id }];
    });
  }
}
