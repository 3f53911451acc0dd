import { macroError } from "../errors";
import { limits } from "./limits";
import { slotOf, type Node } from "./syntax/ast";
import type { SourceFile } from "./syntax/source-file";

/** What a `switch` adds around the code of an arm: its cases, and the statements of one. */
const LISTS_OF_EXPANSION = 2;

/** The lists around a call once the others are expanded: of arguments, statements, properties, children and so on. */
function listsAround(file: SourceFile, call: Node, calls: ReadonlySet<Node>): number {
  let lists = 0;
  for (let node = call, up = file.parentOf(node); up; node = up, up = file.parentOf(up)) {
    if (slotOf(up, node).index >= 0) lists++;
    if (calls.has(up)) lists += LISTS_OF_EXPANSION;
  }
  return lists;
}

function isShallow(file: SourceFile, call: Node): boolean {
  let node: Node | undefined = call;
  for (let most = 0; node && most < limits.listNesting; most += 1 + LISTS_OF_EXPANSION)
    node = file.parentOf(node);
  return node === undefined;
}

/** SWC fails, with no word of the place, on a tree from a plugin whose lists nest more than 256 deep. */
export function refuseDeepCalls(file: SourceFile, calls: readonly Node[]): void {
  const all = new Set(calls);
  const deep = calls.find(
    (call) => !isShallow(file, call) && listsAround(file, call, all) > limits.listNesting,
  );
  if (deep)
    throw macroError("too-large", deep, `This call is nested more than ${limits.listNesting} levels deep`);
}
