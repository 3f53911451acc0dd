import type * as t from "@babel/types";
import type { Edit } from "../plan/nodes";
import { isFunction, walk, type Node } from "../read/syntax/ast";
import type { BabelTree } from "./babel-tree";

/** New statements for one that stands in a block or in the program. */
export interface Replacement {
  readonly statement: Node;
  /** From its block up to the program. */
  readonly ancestors: readonly Node[];
  readonly by: readonly t.Statement[];
  /** The functions of the old statement, by the bodies of their copies. */
  readonly functions: ReadonlyMap<Node, t.Function>;
}

/** An import that from now on names ts-pattern. */
export interface LibraryChange {
  readonly statement: Node;
  /** The local names that it no longer imports. */
  readonly dropped: readonly string[];
  /** It goes before the statement. */
  readonly added: t.ImportDeclaration | undefined;
}

/** What to do to Babel's program. Nothing in the old tree has been changed. */
export interface BabelChanges {
  readonly replacements: readonly Replacement[];
  /** The imports of this package. */
  readonly removed: readonly Node[];
  readonly library: readonly LibraryChange[];
  readonly appended: readonly t.Statement[];
  readonly dropped: readonly t.Comment[];
}

function declaresVar(statement: Node): boolean {
  let found = false;
  walk(statement, (node) => {
    found ||= node.type === "VariableDeclaration" && node.kind === "var";
    return !found && !isFunction(node);
  });
  return found;
}

/** The nearest statement around `host` that declares nothing outside its block, whose scope is then all that changes. */
function statementAround(tree: BabelTree, host: Node): Node {
  for (const parent of tree.ancestorsOf(host)) {
    if (parent.type === "Program") break;
    if (parent.type === "BlockStatement" && (isFunction(tree.parentOf(parent) as Node) || !declaresVar(host)))
      break;
    host = parent;
  }
  return host;
}

/** The statements to replace, none inside another, with the edits in each. */
export function editsByStatement(tree: BabelTree, edits: readonly Edit[]): Map<Node, Edit[]> {
  const nearest = edits.map((edit) => ({ edit, statement: statementAround(tree, tree.target(edit.target)) }));
  const changing = new Set(nearest.map(({ statement }) => statement));
  const grouped = new Map<Node, Edit[]>();
  for (const { edit, statement } of nearest) {
    const outermost = tree.ancestorsOf(statement).findLast((node) => changing.has(node)) ?? statement;
    const known = grouped.get(outermost);
    if (known) known.push(edit);
    else grouped.set(outermost, [edit]);
  }
  return grouped;
}
