import { walk, type Node } from "./ast";
import type { Mentions } from "./mentions";
import { isClosed, open } from "./pieces";

/** What is known so far of the nodes under one root. */
interface Index {
  readonly byName: Map<string, Node[]>;
  /** The pieces that were closed when they were met. */
  readonly pieces: Node[];
  /** The names for which no piece is left to open. */
  readonly complete: Set<string>;
}

/** The parents and the names of nodes. A piece is taken in when it opens, and is not opened for this. */
export class Links {
  readonly parents = new Map<Node, Node>();
  private readonly indexes = new Map<Node, Index>();
  private readonly waiting = new Map<Node, Index[]>();

  constructor(private readonly mentions: Mentions) {}

  add(root: Node): Index {
    let index = this.indexes.get(root);
    if (index) return index;
    this.indexes.set(root, (index = { byName: new Map(), pieces: [], complete: new Set() }));
    this.takeIn(root, index);
    return index;
  }

  opened(piece: Node): void {
    this.waiting.get(piece)?.forEach((index) => this.takeIn(piece, index));
  }

  named(name: string, root: Node): readonly Node[] {
    const { byName, pieces, complete } = this.add(root);
    if (!complete.has(name)) {
      const mentions = this.mentions.ofName(name);
      // A piece that opens adds those inside it to the list, so depth costs no stack.
      for (const piece of pieces) if (isClosed(piece) && mentions.isIn(piece)) open(piece);
      complete.add(name);
    }
    return byName.get(name) ?? [];
  }

  private takeIn(root: Node, index: Index): void {
    const { parents, waiting } = this;
    const { byName, pieces } = index;
    walk(root, (node, parent) => {
      if (parent) parents.set(node, parent);
      const { type } = node;
      if (type === "Identifier" || type === "JSXIdentifier" || type === "ThisExpression") {
        const name = type === "ThisExpression" ? "this" : node.name;
        const known = byName.get(name);
        if (known) known.push(node);
        else byName.set(name, [node]);
      } else if (isClosed(node)) {
        pieces.push(node);
        waiting.set(node, (waiting.get(node) ?? []).concat(index));
        return false;
      }
      return true;
    });
  }
}
