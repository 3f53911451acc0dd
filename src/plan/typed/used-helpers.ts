import { isNode } from "../../read/syntax/ast";
import type { Edit, Statement } from "../nodes";

function declaredBy(helper: Statement): object | undefined {
  return helper.kind === "function" ? helper.name : helper.kind === "declare" ? helper.target : undefined;
}

/** An arm without a parameter drops the read of its payload, and can leave a helper that `noUnusedLocals` refuses. */
export function usedHelpers(helpers: readonly Statement[], edits: readonly Edit[]): Statement[] {
  const byVariable = new Map(helpers.map((helper) => [declaredBy(helper), helper]));
  const reached = new Set<object>([edits]);
  for (const part of reached) {
    for (const inner of [...(Object.values(part) as unknown[]), byVariable.get(part)])
      if (typeof inner === "object" && inner !== null && !isNode(inner)) reached.add(inner);
  }
  return helpers.filter((helper) => reached.has(helper) || !declaredBy(helper));
}
