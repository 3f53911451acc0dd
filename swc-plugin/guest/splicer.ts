import {
  isInList,
  TreeChanged,
  type Edit,
  type Expression,
  type Hole,
  type Plan,
  type Statement,
  type Variable,
} from "../../src/plan/nodes";
import { endOf, isTypeWrapper, startOf, type Node } from "../../src/read/syntax/ast";
import { marksPure } from "../../src/read/syntax/comments";
import { arrayHead, copy, Major, pieces, tag, type Item, type Range, type Tagged, type Value } from "./cbor";
import type { Hints } from "./comments";
import type { Hygiene } from "./hygiene";
import { libraryImports } from "./imports";
import { Locator } from "./locator";
import { Expr, ModuleDecl, ModuleItem, PROGRAM_MODULE } from "./tags";
import { requireUntouched } from "./untouched";
import type { Tree } from "./tree";

export interface Generator {
  identifier(variable: Variable): Value;
  expression(node: Expression): Value;
  taggedExpression(node: Expression): Tagged;
  block(body: readonly Statement[]): Tagged;
  listed(node: Statement, inModule: boolean): Value;
  functionBody(body: readonly Statement[], context: number): Value;
}

interface Patch extends Range {
  readonly value: Value;
  /** Set for an edit. */
  readonly target?: Node;
}

/** The lists that gain or lose elements, by their address. */
type Growth = Map<number, { readonly list: Item; readonly added: number }>;

const holds = (outer: Range, inner: Range): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** Copies the user's nodes as bytes, with the plan's edits made in them. */
export class Splicer {
  private readonly locator: Locator;
  /** The edits whose code an earlier pass has moved out of its hole, as Next.js does a server action. */
  readonly strays = new Set<Edit>();
  /** What the edits replace, by their targets. */
  private readonly replaced = new Map<Node, Item>();
  private readonly withoutHints = new Set<Node>();

  constructor(
    private readonly plan: Plan,
    private readonly tree: Tree,
    private readonly hygiene: Hygiene,
    private readonly hints: Hints,
    private readonly generator: Generator,
  ) {
    this.locator = new Locator(tree, plan);
  }

  program(): Value {
    const { plan, tree } = this;
    if (!plan.selfContained) requireUntouched(plan, tree, this.locator);
    const body = tree.root.at(0, 1) as Item;
    const statements = body.elements;
    const imports = [
      ...plan.imports.flatMap(({ statement }) =>
        this.itemsOf(statement, statements).map((item) => ({ item, by: [] })),
      ),
      ...plan.library.flatMap((entry) =>
        this.itemsOf(entry.statement, statements).map((item) => ({
          item,
          by: libraryImports(entry, item, tree, (variable) => this.generator.identifier(variable)),
        })),
      ),
    ];
    const helpers = plan.helpers.map((helper) =>
      this.generator.listed(helper, tree.root.tag === PROGRAM_MODULE),
    );
    // Helpers that are not hoisted go after the directives, which are the first statements that are only a string.
    const isDirective = (item: Item): boolean =>
      (item.tag === ModuleItem.statement ? item.at(0) : item)?.at(0, 1)?.tag === Expr.literal;
    const isHoisted = plan.helpers.some(({ kind }) => kind === "function");
    const place =
      (isHoisted ? undefined : statements.find((item) => !isDirective(item))?.start) ??
      statements.at(-1)?.end ??
      body.body;
    const patches = [
      { start: place, end: place, value: pieces(helpers) },
      ...imports.map(({ item: { start, end }, by }) => ({ start, end, value: pieces(by) })),
    ];
    const added = imports.reduce((count, { by }) => count + by.length - 1, helpers.length);
    const growth: Growth = new Map([[body.start, { list: body, added }]]);
    return this.spliced(tree.root, [...patches, ...this.patches(tree.root, plan.edits, growth)]);
  }

  /** The statements of the program that are what is left of an import or a `require`. */
  private itemsOf(statement: Node, items: readonly Item[]): Item[] {
    const { tree } = this;
    const low = tree.positions.of(startOf(statement));
    const high = tree.positions.of(endOf(statement));
    return items.filter((item) => {
      const start = tree.startOfItem(item);
      // Where SWC strips every import, it leaves an `export {}` with the span of one.
      return (
        start >= low &&
        start < high &&
        !(item.tag === ModuleItem.declaration && item.at(0)?.tag === ModuleDecl.exportList)
      );
    });
  }

  /** SWC leaves a comment with the statement before it on its line, where it would lead the code that is hoisted. */
  private strandsAnnotation({ node, edits, comments }: Hole): boolean {
    if (node.type !== "ExpressionStatement" || edits.length === 0 || !comments?.before.some(marksPure))
      return false;
    return !this.hints.marksPure(this.tree.positions.of(startOf(node)));
  }

  private filled(item: Item, hole: Hole): Value {
    if (this.strandsAnnotation(hole)) throw new TreeChanged(hole.node);
    if (hole.edits.length === 0) return this.spliced(item, this.hintPatches(item, hole, []));
    // Edits hold holes in their turn, as deep as the user's calls nest.
    return this.hygiene.keptFor(() => {
      const edited = this.patches(item, hole.edits, new Map());
      return this.spliced(item, edited.concat(this.hintPatches(item, hole, edited)));
    });
  }

  /** New spans for the nodes whose hints an earlier copy has taken. */
  private hintPatches(item: Item, { node, comments }: Hole, edited: readonly Patch[]): Patch[] {
    const { hints, tree } = this;
    if (node.type === "Identifier" || (!comments && this.withoutHints.has(node))) return [];
    const [first, last] = [tree.positions.of(startOf(node)), tree.positions.of(endOf(node))];
    const extra = comments && comments.node !== node ? tree.positions.of(startOf(comments.node)) : undefined;
    if (extra === undefined && !hints.mayBeIn(first, last)) {
      this.withoutHints.add(node);
      return [];
    }
    const [lows, highs] = [new Map<number, number>(), new Map<number, number>()];
    return tree.spansIn(item).flatMap(({ start, end, low, high, isIdentifier }): Patch[] => {
      const isReplaced = edited.some((patch) => patch.start <= start && start < patch.end);
      // The name that opens a larger node keeps its place in the source map.
      if (isReplaced || low < first || high > last || (isIdentifier && lows.has(low))) return [];
      if (!lows.has(low))
        lows.set(low, low === first && extra ? hints.claimWith(extra, low) : hints.claim("leading", low));
      if (!highs.has(high)) highs.set(high, high < last ? hints.claim("trailing", high) : high);
      const [from, to] = [lows.get(low) as number, highs.get(high) as number];
      return from === low && to === high ? [] : [{ start, end, value: [from, Math.max(from, to)] }];
    });
  }

  private patches(item: Item, edits: readonly Edit[], growth: Growth): Patch[] {
    const patches: Patch[] = [];
    for (const edit of edits) {
      const target = this.locator.find(edit.target);
      const isAlone = this.plan.selfContained && edit.kind === "expression";
      if (!target && isAlone && this.locator.isRemoved(edit.target)) continue;
      if (target && isAlone && !holds(item, target)) {
        this.strays.add(edit);
        continue;
      }
      if (target) this.replaced.set(edit.target, target);
      const patch = this.patch(edit, growth);
      if (!holds(item, patch)) throw new TreeChanged(edit.target);
      patches.push(patch);
    }
    for (const { list, added } of growth.values())
      patches.push({ start: list.start, end: list.body, value: arrayHead(list.argument + added) });
    return patches;
  }

  private spliced(item: Item, patches: Patch[]): Value {
    const edited = patches.length;
    for (const use of this.hygiene.isCopying ? this.tree.contextsIn(item) : []) {
      const value = this.hygiene.replacement(use);
      if (value !== undefined) patches.push({ start: use.start, end: use.end, value });
    }
    if (patches.length === 0) return copy(item.start, item.end);
    if (edited > 0) patches.sort((a, b) => a.start - b.start || a.end - b.end);
    const parts = pieces();
    let start = item.start;
    for (const patch of patches) {
      if (patch.start < start) {
        // A context inside code that an edit replaces goes with it. Another edit must not.
        if (patch.target) throw new TreeChanged(patch.target);
        continue;
      }
      parts.push(copy(start, patch.start), patch.value);
      start = patch.end;
    }
    parts.push(copy(start, item.end));
    return parts;
  }

  private patch(edit: Edit, growth: Growth): Patch {
    const at = ({ start, end }: Item, value: Value): Patch => ({ start, end, value, target: edit.target });
    const parent = this.plan.parentOf(edit.target);
    if (edit.kind === "body")
      return at(
        this.locator.locate(parent as Node).at(0, 3) as Item,
        tag(1, this.generator.functionBody(edit.statements, this.hygiene.fresh())),
      );
    const item = this.locator.locate(edit.target);
    if (edit.kind === "expression") return at(item, this.generator.expression(edit.value));
    if (!isInList(parent)) return at(item, this.generator.block(edit.statements));
    const isExport = edit.target.type.startsWith("Export");
    const around = this.tree.parentOf(item);
    const element = !isExport && around?.major === Major.tag ? around : item;
    const list = this.tree.parentOf(element) as Item;
    growth.set(list.start, {
      list,
      added: (growth.get(list.start)?.added ?? 0) + edit.statements.length - 1,
    });
    // Comments hang on positions, so the first statement takes that of the one it replaces.
    const statements = edit.statements.map((statement, index) =>
      index === 0 ? { ...statement, origin: edit.target } : statement,
    );
    return at(
      element,
      pieces(statements.map((statement) => this.generator.listed(statement, isExport || element !== item))),
    );
  }

  /** Code that an earlier pass has moved out of the call runs where it is now, and a copy would run it again. */
  private inPlace(node: Node): Item {
    const item = this.locator.locate(node);
    let around: Node | undefined = node;
    while (around && !this.replaced.has(around)) around = this.plan.parentOf(around);
    const call = around && this.replaced.get(around);
    if (call && !holds(call, item)) throw new TreeChanged(around as Node);
    return item;
  }

  /** The user's node with its outermost tag apart, so that it can be given another. */
  hole(hole: Hole): Tagged {
    const { node, edits } = hole;
    const item = this.inPlace(node);
    if (item.tag === undefined) return tag(Expr.identifier, this.filled(item, hole));
    // With its types stripped, `x as T` is the very item that an edit of `x` replaces.
    const whole = isTypeWrapper(node)
      ? edits.find(
          (edit) => edit.kind === "expression" && this.locator.locate(edit.target).start === item.start,
        )
      : undefined;
    return whole?.kind === "expression"
      ? this.generator.taggedExpression(whole.value)
      : tag(item.tag, this.filled(item.at(0) as Item, hole));
  }

  roleOf(node: Node): "pattern" | "target" | "expression" {
    const parent = this.plan.parentOf(node);
    if (parent?.type === "AssignmentExpression") return parent.left === node ? "target" : "expression";
    const isBound =
      parent?.type === "VariableDeclarator"
        ? parent.id === node
        : parent !== undefined && "params" in parent && (parent.params as Node[]).includes(node);
    return isBound ? "pattern" : "expression";
  }

  /** The user's code as an expression, also where it was written as a name to declare or to assign. */
  holeExpression(hole: Hole): Tagged {
    const role = this.roleOf(hole.node);
    if (role === "expression") return this.hole(hole);
    const item = this.locator.locate(hole.node);
    const simple = role === "target" ? item.at(0) : item;
    const inner =
      simple?.tag === 1 ? simple.at(0, 0) : simple?.tag === 2 && role === "target" ? simple.at(0) : undefined;
    if (!inner) throw new TreeChanged(hole.node);
    return tag(simple?.tag === 1 ? Expr.identifier : Expr.member, this.filled(inner, hole));
  }
}
