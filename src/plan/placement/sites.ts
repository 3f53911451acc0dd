import { contains, endOf, isFunction, startOf, type FunctionNode, type Node } from "../../read/syntax/ast";
import type { SourceFile } from "../../read/syntax/source-file";
import type { InlineCallback, Site } from "../site";

const STATEMENT = /Statement$|^(?:Variable|Class|ExportNamed|ExportDefault)Declaration$|^TSExportAssignment$/;
const OWN_SCOPE = /^(?:Class(?:Private|Accessor)?Property|TSEnumMember)$/;

/** The macro calls of a file by position, with the statements and arrows that change because of them. */
export class Sites {
  readonly inlined = new Set<FunctionNode>();
  private readonly sites = new Map<Node, Site>();
  private readonly owners = new Map<Node, Node | undefined>();
  private readonly returnOwners = new Map<Node, Node>();
  private readonly requires = new Map<Node, readonly Node[]>();
  private readonly roots = new Set<Node>();
  private readonly holding = new Map<Node, boolean>();
  private sorted: Node[] | undefined;

  constructor(private readonly file: SourceFile) {}

  add(site: Site, ownsStatement: boolean): void {
    const owner = ownsStatement ? this.findOwner(site.node) : undefined;
    this.sites.set(site.node, site);
    this.owners.set(site.node, owner);
    this.addRoots(owner ? [site.node, owner] : [site.node]);
  }

  addCallback({ node, returns }: InlineCallback): void {
    this.inlined.add(node);
    for (const statement of returns) this.returnOwners.set(statement, node);
    this.addRoots(returns);
  }

  /** A declaration that requires this package, of which only the `kept` declarators stay. */
  addRequire(statement: Node, kept: readonly Node[]): void {
    this.requires.set(statement, kept);
    this.addRoots([statement]);
  }

  keptDeclarators(statement: Node): readonly Node[] | undefined {
    return this.requires.get(statement);
  }

  at(node: Node): Site | undefined {
    return this.sites.get(node);
  }

  isRoot(node: Node): boolean {
    return this.roots.has(node);
  }

  isInlined(callback: Node): boolean {
    return this.inlined.has(callback as FunctionNode);
  }

  /** The inlined callback that a `return` statement leaves. */
  callbackOf(statement: Node): Node | undefined {
    return this.returnOwners.get(statement);
  }

  /** False in a parameter's default or a class field, where there is no statement to put temporaries before. */
  hasStatement(site: Site): boolean {
    return this.owners.get(site.node) !== undefined;
  }

  /** The outermost nodes strictly inside `node` that change; with no `node`, those of the whole file. */
  rootsIn(node?: Node): Node[] {
    const sorted = (this.sorted ??= [...this.roots].sort(
      (a, b) => startOf(a) - startOf(b) || endOf(b) - endOf(a) || this.depthOrder(a, b),
    ));
    const found: Node[] = [];
    for (let at = this.firstFrom(sorted, node ? startOf(node) : 0); at < sorted.length;) {
      const root = sorted[at] as Node;
      if (node && startOf(root) >= endOf(node)) break;
      if (node && (!contains(node, root) || root === node || this.depthOrder(root, node) < 0)) at++;
      else {
        found.push(root);
        at = this.firstFrom(sorted, endOf(root));
      }
    }
    return found;
  }

  /** Whether `node` or anything in it changes. An arm's code is asked about once for each variant. */
  holdsRoot(node: Node): boolean {
    let holds = this.holding.get(node);
    if (holds === undefined)
      this.holding.set(node, (holds = this.roots.has(node) || this.rootsIn(node).length > 0));
    return holds;
  }

  /** The outermost sites in `node`, itself included. */
  sitesIn(node: Node): Site[] {
    const site = this.sites.get(node);
    return site ? [site] : this.rootsIn(node).flatMap((root) => this.sitesIn(root));
  }

  private addRoots(nodes: readonly Node[]): void {
    for (const node of nodes) this.roots.add(node);
    this.sorted = undefined;
    this.holding.clear();
  }

  /** A statement without a semicolon has the same span as its expression, and is outside it. */
  private depthOrder(a: Node, b: Node): number {
    if (startOf(a) !== startOf(b) || endOf(a) !== endOf(b)) return 0;
    return Number(b.type === "ExpressionStatement") - Number(a.type === "ExpressionStatement");
  }

  private firstFrom(sorted: readonly Node[], offset: number): number {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (startOf(sorted[middle] as Node) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The statement, or the arrow with an expression body, whose run evaluates `node`. */
  private findOwner(node: Node): Node | undefined {
    let child = node;
    for (let parent = this.file.parentOf(child); parent; child = parent, parent = this.file.parentOf(child)) {
      const isKey = "key" in parent && parent.key === child;
      if ((isFunction(parent) || OWN_SCOPE.test(parent.type)) && !isKey) {
        return parent.type === "ArrowFunctionExpression" && parent.body === child ? parent : undefined;
      }
      if (!STATEMENT.test(parent.type)) continue;
      const outer = this.file.parentOf(parent);
      const isPart =
        outer &&
        (/^(Export|Labeled)/.test(outer.type) ||
          (outer.type.startsWith("For") && "body" in outer && outer.body !== parent));
      if (!isPart) return parent;
    }
    return undefined;
  }
}
