import type * as t from "@babel/types";
import { TreeChanged, type Plan } from "../plan/nodes";
import { endOf, isCall, slotOf, startOf, staticName, walk, type Node } from "../read/syntax/ast";

// A plugin that rebuilds a node tends to keep `loc` and drop the offsets.
const startIn = (node: Node): number | undefined => node.start ?? node.loc?.start.index;
const endIn = (node: Node): number | undefined => node.end ?? node.loc?.end.index;

/** Whether the node has a span of its own, and that is clear of all of `wanted`, which are in source order. */
function isApart({ start, end }: Node, wanted: readonly Node[]): boolean {
  if (typeof start !== "number" || typeof end !== "number") return false;
  let [low, high] = [0, wanted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (endOf(wanted[middle] as Node) <= start) low = middle + 1;
    else high = middle;
  }
  const next = wanted[low];
  return !next || startOf(next) >= end;
}

/** Finds the engine's nodes in Babel's tree, which other plugins may have changed. */
export class BabelTree {
  private readonly byStart = new Map<number | undefined, Node[]>();
  private readonly parents = new Map<Node, Node | undefined>();
  private isWhole = false;

  constructor(
    private readonly program: t.Program,
    private readonly plan: Plan,
  ) {
    const targets = plan.edits.map(({ target }) => target);
    this.index((node) => node === program || !isApart(node, targets));
  }

  find(node: Node): Node | undefined {
    const found = this.byStart
      .get(startIn(node))
      ?.findLast((host) => host.type === node.type && endIn(host) === node.end);
    if (found || this.isWhole) return found;
    // It is outside the edits, or a plugin has moved it.
    this.isWhole = true;
    this.byStart.clear();
    this.index(() => true);
    return this.find(node);
  }

  /** The node to replace. */
  target(node: Node): Node {
    return this.find(node) ?? this.content(node);
  }

  /** The code to copy. An argument is taken by its position, with whatever another plugin has made of it. */
  content(node: Node): Node {
    const found = this.inPlaceOf(node);
    if (!found) throw new TreeChanged(node);
    return found;
  }

  parentOf(host: Node): Node | undefined {
    return this.parents.get(host);
  }

  /** From the node's parent up to the program. */
  ancestorsOf(host: Node): Node[] {
    const ancestors: Node[] = [];
    for (let up = this.parents.get(host); up; up = this.parents.get(up)) ancestors.push(up);
    return ancestors;
  }

  /** A plan that takes code apart holds only if no plugin has put anything into that code. */
  requireUntouched(node: Node): void {
    walk(this.target(node), (inner) => {
      if (typeof inner.start !== "number") throw new TreeChanged(node);
    });
  }

  private index(enters: (node: Node) => boolean): void {
    walk(this.program, (node, parent) => {
      this.parents.set(node, parent);
      // The key and the value of a shorthand property have the same span.
      const isShorthandKey =
        parent?.type === "ObjectProperty" && parent.shorthand && parent.key === node && parent.value !== node;
      if (isShorthandKey) return false;
      const known = this.byStart.get(startIn(node));
      if (known) known.push(node);
      else this.byStart.set(startIn(node), [node]);
      return enters(node);
    });
  }

  private inPlaceOf(node: Node): Node | undefined {
    const parent = this.plan.parentOf(node);
    const host = parent && this.holderOf(parent);
    return parent && host ? this.step(parent, host, node) : this.find(node);
  }

  /** Babel's node for a call or a property. React Compiler rebuilds a property with no span, but in the same place. */
  private holderOf(node: Node): Node | undefined {
    if (node.type !== "ObjectProperty") return isCall(node) ? this.find(node) : undefined;
    const found = this.find(node);
    if (found) return found;
    const object = this.plan.parentOf(node) as Node;
    const hostObject = this.inPlaceOf(object);
    const host = hostObject && this.step(object, hostObject, node);
    const name = staticName(node.key, node.computed);
    const isSame = host?.type === "ObjectProperty" && staticName(host.key, host.computed) === name;
    return isSame && name !== undefined ? host : undefined;
  }

  private step(parent: Node, host: Node, node: Node): Node | undefined {
    const { key, index } = slotOf(parent, node);
    const [written, held] = [parent, host].map(
      (owner) => (owner as unknown as Record<string, Node | Node[]>)[key],
    );
    if (!Array.isArray(held)) return held;
    return held.length === (written as Node[]).length ? held[index] : undefined;
  }
}
