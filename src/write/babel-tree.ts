import type * as t from "@babel/types";
import { TreeChanged, type Plan } from "../plan/nodes";
import { isCall, slotOf, walk, type Node } from "../read/syntax/ast";

// A plugin that rebuilds a node tends to keep `loc` and drop the offsets.
const startIn = (node: Node): number | undefined => node.start ?? node.loc?.start.index;
const endIn = (node: Node): number | undefined => node.end ?? node.loc?.end.index;

/** Finds the engine's nodes in Babel's tree, which other plugins may have changed. */
export class BabelTree {
  private readonly byStart = new Map<number | undefined, Node[]>();
  private readonly parents = new Map<Node, Node | undefined>();

  constructor(
    private readonly program: t.Program,
    private readonly plan: Plan,
  ) {
    walk(program, (node, parent) => {
      this.parents.set(node, parent);
      // The key and the value of a shorthand property have the same span.
      if (
        parent?.type === "ObjectProperty" &&
        parent.shorthand &&
        parent.key === node &&
        parent.value !== node
      )
        return;
      const known = this.byStart.get(startIn(node));
      if (known) known.push(node);
      else this.byStart.set(startIn(node), [node]);
    });
  }

  find(node: Node): Node | undefined {
    return this.byStart
      .get(startIn(node))
      ?.findLast((host) => host.type === node.type && endIn(host) === node.end);
  }

  /** The node to replace. */
  target(node: Node): Node {
    return this.find(node) ?? this.content(node);
  }

  /** The code to copy. An argument is taken by its position, with whatever another plugin has made of it. */
  content(node: Node): Node {
    const parent = this.plan.parentOf(node);
    const host =
      parent && (isCall(parent) || parent.type === "ObjectProperty") ? this.find(parent) : undefined;
    const found = parent && host ? this.step(parent, host, node) : this.find(node);
    if (!found) throw new TreeChanged(node);
    return found;
  }

  parentOf(host: Node): Node | undefined {
    return this.parents.get(host);
  }

  topLevelOf(host: Node): Node {
    for (
      let parent = this.parents.get(host);
      parent && parent !== this.program;
      parent = this.parents.get(host)
    )
      host = parent;
    return host;
  }

  /** A plan that takes code apart holds only if no plugin has put anything into that code. */
  requireUntouched(node: Node): void {
    walk(this.target(node), (inner) => {
      if (typeof inner.start !== "number") throw new TreeChanged(node);
    });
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
