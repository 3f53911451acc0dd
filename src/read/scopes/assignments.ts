import type * as t from "@babel/types";
import { boundIdentifiers, walk, type Node } from "../syntax/ast";
import type { Chunk } from "../syntax/chunks";
import { ParseFailure } from "../syntax/parse";
import type { SourceFile } from "../syntax/source-file";

function boundBy(node: Node): t.Identifier[] {
  const isAssignment =
    node.type === "AssignmentExpression" || node.type === "ForInStatement" || node.type === "ForOfStatement";
  const target = isAssignment ? node.left : node.type === "UpdateExpression" ? node.argument : null;
  return boundIdentifiers(target);
}

/** The names of the variables that are assigned anywhere under `root`, whichever scope they belong to. */
export function assignedIn(root: Node): Set<string> {
  const names = new Set<string>();
  walk(root, (node) => {
    for (const { name } of boundBy(node)) names.add(name);
  });
  return names;
}

/** What can stand between a name and the assignment to it. */
const IN_TARGET = /Pattern$|^(?:ObjectProperty|RestElement|TS\w+)$/;
const CALL_OR_MEMBER = /\s*[(.]/y;

/** Where a file assigns to names, whichever scope they belong to. */
export class Assignments {
  private readonly byStatement = new Map<Node, Map<string, boolean>>();
  private readonly byName = new Map<string, boolean>();

  constructor(private readonly file: SourceFile) {}

  /** Whether the top-level statement that holds the identifier assigns to its name. */
  isAround(identifier: t.Identifier): boolean {
    let statement: Node = identifier;
    for (let up: Node | undefined = identifier; up; up = this.file.parentOf(up)) statement = up;
    return this.assigns(statement, identifier.name);
  }

  isInFile(name: string): boolean {
    let found = this.byName.get(name);
    if (found === undefined) this.byName.set(name, (found = this.search(name)));
    return found;
  }

  /** Most functions and classes are only called, and then nothing more has to be parsed. */
  private search(name: string): boolean {
    const { text, chunks } = this.file;
    const mentions = this.file.mentions.ofName(name).filter((at) => {
      CALL_OR_MEMBER.lastIndex = at + name.length;
      return text[at] === "\\" || !CALL_OR_MEMBER.test(text);
    });
    return chunks.some((chunk) => mentions.isIn(chunk) && this.mayAssign(chunk, name));
  }

  private mayAssign(chunk: Chunk, name: string): boolean {
    try {
      return this.file.statementsOf(chunk).some((statement) => this.assigns(statement, name));
    } catch (error) {
      if (error instanceof ParseFailure) return true;
      throw error;
    }
  }

  private assigns(statement: Node, name: string): boolean {
    let names = this.byStatement.get(statement);
    if (!names) this.byStatement.set(statement, (names = new Map<string, boolean>()));
    let found = names.get(name);
    if (found === undefined)
      names.set(name, (found = this.file.nodesNamed(name, statement).some((use) => this.isAssigned(use))));
    return found;
  }

  private isAssigned(use: Node): boolean {
    let holder = this.file.parentOf(use);
    while (holder && IN_TARGET.test(holder.type)) holder = this.file.parentOf(holder);
    return holder !== undefined && (boundBy(holder) as Node[]).includes(use);
  }
}
