import { staticName, unwrap, type Node } from "../../read/syntax/ast";
import type { Context } from "../context";

/** The names by which babel-plugin-macros knows a macro's module. */
const OTHER_MACRO = /[./]macro(?:\.c?js)?$/;
/** React Compiler and Fast Refresh know a hook by its name. */
const HOOK = /^use(?:[A-Z0-9]|$)/;

function rootOf(callee: Node): Node {
  while (callee.type === "MemberExpression") callee = unwrap(callee.object);
  return callee;
}

/**
 * Whether a tool may act on a call by how it is written, as with `$derived(...)`, `require(...)`,
 * `import.meta.glob(...)` or `new Worker(new URL(...))`. Nothing may move out of such a call.
 */
export function mayBeMarker(context: Context, wrapped: Node): boolean {
  const callee = unwrap(wrapped);
  const isMethod = callee.type === "MemberExpression";
  const name = isMethod ? staticName(callee.property, callee.computed) : staticName(callee, false);
  if (HOOK.test(name ?? "")) return true;
  const root = rootOf(callee);
  if (root.type !== "Identifier") return root.type === "MetaProperty" || root.type === "Import";
  const binding = context.reader.scopes.bindingOf(root.name, root);
  // `Math` stands in hot loops, where a `switch` beats a closure.
  if (!binding) return root.name !== "Math";
  if (root.name === "eval" || root.name === "require") return true;
  return binding.kind === "alias" && OTHER_MACRO.test(binding.module ?? "");
}
