import type * as t from "@babel/types";
import type { Reader } from "../context";
import type { Scope } from "../scopes/declarations";
import {
  contains,
  endOf,
  isCall,
  isFunction,
  isMember,
  namesVariable,
  startOf,
  type Node,
} from "../syntax/ast";
import type { Chunk } from "../syntax/chunks";
import type { SourceFile } from "../syntax/source-file";

/** Nothing in these runs before the statements that follow them. */
const NO_FLOW = /^(?:function|class|interface|type|enum|import)$/;

export function topLevelStatement(file: SourceFile, node: Node): Node {
  for (let up = file.parentOf(node); up; up = file.parentOf(node)) node = up;
  return node;
}

/** What a chain of members starts from. */
export function rootOf(node: Node): Node {
  if (node.type === "TSQualifiedName") return rootOf(node.left);
  return isMember(node) ? rootOf(node.object) : node;
}

/** The function whose control flow `node` is part of. One that is called at once shares its caller's. */
function flowContainer(file: SourceFile, node: Node): Node | undefined {
  for (let up = file.parentOf(node); up; up = file.parentOf(up)) {
    if (!isFunction(up)) continue;
    const parent = file.parentOf(up);
    if (!parent || !isCall(parent) || parent.callee !== up) return up;
  }
  return undefined;
}

/** The offset up to which code can have run before `node`. A loop's update follows its body. */
function reachedAfter(file: SourceFile, node: Node): number {
  let offset = startOf(node);
  for (let up = file.parentOf(node); up; node = up, up = file.parentOf(up)) {
    if (up.type === "ForStatement" && up.update === node) offset = endOf(up);
  }
  return offset;
}

function moduleStatements(reader: Reader, file: SourceFile, name: string, at: Node): Node[] {
  const mentions = file.mentions.ofName(name);
  const mentioning = reader.once(file, `chunks with ${name}`, () =>
    file.chunks.filter((chunk) => mentions.isIn(chunk)),
  );
  const canRunFirst = ({ start, end, head }: Chunk): boolean =>
    start <= startOf(at) && (startOf(at) < end || !NO_FLOW.test(head?.keyword ?? ""));
  return reader.modules.within(file, () =>
    mentioning.filter(canRunFirst).flatMap((chunk) => file.statementsOf(chunk)),
  );
}

export interface UseFilter {
  /** Names the test, whose results are kept. */
  readonly name: string;
  test(file: SourceFile, use: Node): boolean;
}

export const ANY_USE: UseFilter = { name: "any", test: () => true };

/** The mentions of a variable, or of `this`, that control flow can pass on its way to `at`. */
export function earlierUses(reader: Reader, name: string, at: Node, scope: Scope, filter: UseFilter): Node[] {
  const { file } = scope;
  if (file.dialect.ambient) return [];
  const [binding] = name === "this" ? [] : reader.symbols.local(name, scope, "value");
  const isLocal = name === "this" || (binding?.scope.parent !== undefined && !("exported" in binding.scope));
  const statements = isLocal ? [topLevelStatement(file, at)] : moduleStatements(reader, file, name, at);
  const isVariable = (use: Node): boolean =>
    use.type === "ThisExpression" ||
    (use.type === "Identifier" && namesVariable(use, file.parentOf(use) ?? use));
  const uses = statements.flatMap((statement) =>
    reader.once(statement, `${filter.name} uses of ${name}`, () =>
      file.nodesNamed(name, statement).filter((use) => isVariable(use) && filter.test(file, use)),
    ),
  );
  if (uses.length === 0) return uses;
  const limit = reachedAfter(file, at);
  const declared = binding?.kind === "variable" ? binding.identifier : undefined;
  const isSame = (use: Node): boolean =>
    name === "this" ||
    file !== reader.entry ||
    reader.scopes.bindingOf((use as t.Identifier).name, use) === binding;
  const leadsHere = (use: Node): boolean => {
    const container = flowContainer(file, use);
    return container === undefined || contains(container, at);
  };
  return uses
    .filter((use) => startOf(use) < limit && use !== at && use !== declared && leadsHere(use) && isSame(use))
    .sort((a, b) => startOf(a) - startOf(b));
}
