import type * as t from "@babel/types";
import { isFunction, staticName, unwrap, type Node } from "../../read/syntax/ast";
import type { Context } from "../context";

/** The names by which babel-plugin-macros knows a macro's module. */
const OTHER_MACRO = /[./]macro(?:\.c?js)?$/;
/** React Compiler and Fast Refresh know a hook by its name. */
const HOOK = /^use(?:[A-Z0-9]|$)/;

/** Vue's compiler, its routers and the test runners move or rewrite these calls, and Svelte's defers them. */
const MOVED =
  /^(?:\$[a-z]+|define(?:Props|Emits|Expose|Model|Options|Page|PageMeta)|withDefaults|jest\.(?:un)?mock|vi(?:test)?\.(?:(?:un)?mock|hoisted))$/;
/** A `const` that one of these initialises is read anew at each use. */
const REACTIVE = /^(?:\$derived|\$props|defineProps)$/;
/** The modules that export such a function, which is also a global. */
const MARKER_MODULE = /^(?:vue|vitest|@jest\/globals)$/;

const OTHER_MACRO_IMPORT = /(?<=["'](?!enum-forward\/)[^"'\n]*[./])macro(?:\.c?js)?["']/y;

export const hasOtherMacros = ({ reader }: Context): boolean =>
  reader.entry.mentions.matches("macro", OTHER_MACRO_IMPORT).length > 0;

function rootOf(callee: Node): Node {
  while (callee.type === "MemberExpression") callee = unwrap(callee.object);
  return callee;
}

/** A callee as its tool knows it, such as `jest.mock`. `$derived.by` counts as `$derived`. */
function markerName(context: Context, wrapped: Node): string {
  const callee = unwrap(wrapped);
  const root = rootOf(callee);
  if (root.type !== "Identifier") return "";
  const binding = context.reader.scopes.bindingOf(root.name, root);
  const isImported = binding?.kind === "alias" && MARKER_MODULE.test(binding.module ?? "");
  if (binding && !isImported) return "";
  const name = (isImported && binding.path[0]) || root.name;
  if (callee.type !== "MemberExpression" || name.startsWith("$")) return name;
  return `${name}.${staticName(callee.property, callee.computed)}`;
}

/** Whether a tool has the code run at another time or place than its statement, whose temporaries it cannot share. */
export function isMovedByTool(context: Context, node: Node): boolean {
  for (let up = context.parentOf(node); up && !isFunction(up); up = context.parentOf(up))
    if (up.type === "CallExpression" && MOVED.test(markerName(context, up.callee))) return true;
  return false;
}

/** Whether a variable has one value for good, also once Vue's or Svelte's compiler has been over it. */
export function isConstant(context: Context, identifier: t.Identifier): boolean {
  const { scopes } = context.reader;
  if (!scopes.isConstant(identifier)) return false;
  const binding = scopes.bindingOf(identifier.name, identifier);
  const owner = binding?.kind === "variable" ? binding.owner : undefined;
  const value = owner?.type === "VariableDeclarator" && owner.init ? unwrap(owner.init) : undefined;
  if (value?.type !== "CallExpression") return true;
  const root = rootOf(unwrap(value.callee));
  return root.type !== "Identifier" || !REACTIVE.test(root.name);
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
  if (MOVED.test(markerName(context, callee))) return true;
  const root = rootOf(callee);
  if (root.type !== "Identifier") return root.type === "MetaProperty" || root.type === "Import";
  const binding = context.reader.scopes.bindingOf(root.name, root);
  // `Math` stands in hot loops, where a `switch` beats a closure.
  if (!binding) return root.name !== "Math";
  if (root.name === "eval" || root.name === "require") return true;
  return binding.kind === "alias" && OTHER_MACRO.test(binding.module ?? "");
}
