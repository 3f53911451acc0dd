import type * as t from "@babel/types";
import { boundIdentifiers, walk, type Node } from "../syntax/ast";
import type { Chunk } from "../syntax/chunks";
import { ParseFailure } from "../syntax/parse";
import type { SourceFile } from "../syntax/source-file";

/** The names of the variables that are assigned anywhere under `root`, whichever scope they belong to. */
export function assignedIn(root: Node): Set<string> {
  const names = new Set<string>();
  walk(root, (node) => {
    const isAssignment =
      node.type === "AssignmentExpression" ||
      node.type === "ForInStatement" ||
      node.type === "ForOfStatement";
    const target = isAssignment ? node.left : node.type === "UpdateExpression" ? node.argument : null;
    if (target) for (const { name } of boundIdentifiers(target)) names.add(name);
  });
  return names;
}

/** Where a file assigns to names, whichever scope they belong to. */
export class Assignments {
  private readonly byStatement = new Map<Node, Set<string>>();
  private readonly byName = new Map<string, boolean>();

  constructor(private readonly file: SourceFile) {}

  /** Whether the top-level statement that holds the identifier assigns to its name. */
  isAround(identifier: t.Identifier): boolean {
    let statement: Node = identifier;
    for (let up: Node | undefined = identifier; up; up = this.file.parentOf(up)) statement = up;
    return this.namesIn(statement).has(identifier.name);
  }

  isInFile(name: string): boolean {
    let found = this.byName.get(name);
    if (found === undefined) this.byName.set(name, (found = this.search(name)));
    return found;
  }

  /** Most functions and classes are only called, and then nothing more has to be parsed. */
  private search(name: string): boolean {
    const { text, chunks } = this.file;
    const mention = new RegExp(`(?<![\\w$])${name.replaceAll("$", "\\$&")}(?![\\w$]|\\s*[(.])`, "g");
    const offsets = [...text.matchAll(mention)].map(({ index }) => index);
    return chunks.some(
      (chunk) => offsets.some((at) => chunk.start <= at && at < chunk.end) && this.mayAssign(chunk, name),
    );
  }

  private mayAssign(chunk: Chunk, name: string): boolean {
    try {
      return this.file.statementsOf(chunk).some((statement) => this.namesIn(statement).has(name));
    } catch (error) {
      if (error instanceof ParseFailure) return true;
      throw error;
    }
  }

  private namesIn(statement: Node): Set<string> {
    let names = this.byStatement.get(statement);
    if (!names) this.byStatement.set(statement, (names = assignedIn(statement)));
    return names;
  }
}
