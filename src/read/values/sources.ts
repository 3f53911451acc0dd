import type { Reader } from "../context";
import type { Variable } from "../scopes/declarations";
import { annotationOf, isCall, isFunctionLiteral, isMember, type Node } from "../syntax/ast";
import { orUndefined } from "../unreadable";

/** Up to this many variables, each typed by the one before, are read by plain recursion. */
const SHORT_CHAIN = 6;

/** The expression that gives a variable with no annotation its type: `list` in `list.map(item => ...)`. */
function originOf({ entry }: Reader, { owner, pattern }: Variable): Node | undefined {
  if (annotationOf(pattern)) return undefined;
  const parent = entry.parentOf(owner);
  if (isFunctionLiteral(owner)) return parent && isCall(parent) ? parent.callee : undefined;
  if (owner.type !== "VariableDeclarator") return undefined;
  const loop = parent && entry.parentOf(parent);
  return owner.init ?? (loop?.type === "ForOfStatement" ? loop.right : undefined);
}

function sourceOf(reader: Reader, variable: Variable): Variable | undefined {
  let node = originOf(reader, variable);
  while (node && (isMember(node) || isCall(node))) node = isMember(node) ? node.object : node.callee;
  const binding = node?.type === "Identifier" ? reader.scopes.bindingOf(node.name, node) : undefined;
  return binding?.kind === "variable" ? binding : undefined;
}

/** Reads a long chain of variables from its far end, so that each finds the one before it known and the stack stays low. */
export function readSourcesFirst(reader: Reader, variable: Variable): void {
  const chain = new Set([variable]);
  for (const link of chain) {
    const source = link.scope.parent && link.scope.file === reader.entry ? sourceOf(reader, link) : undefined;
    if (source && !reader.knows(source, "value")) chain.add(source);
  }
  if (chain.size <= SHORT_CHAIN) return;
  const sources = [...chain].slice(1).reverse();
  for (const source of sources) {
    // The far end can be a name that has no type of its own, as a struct's has. A later failure is met again.
    if (!orUndefined(() => reader.valueOf([source])) && source !== sources[0]) return;
  }
}
