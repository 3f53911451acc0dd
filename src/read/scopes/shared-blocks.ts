import { isScript } from "./block";
import { GLOBAL_BLOCK, type Scope } from "./declarations";
import { isNamespaceBody } from "./lookup";

/** A namespace or `declare module` block that other files can add to. */
export interface SharedBlock {
  /** The specifier of the module that it is in. Undefined in the global scope. */
  readonly module?: string;
  /** The namespaces that lead to it from there. */
  readonly names: readonly string[];
}

/** The shared blocks that hold `scope`, innermost first. */
export function sharedBlocksAround(scope: Scope): SharedBlock[] {
  const names: string[] = [];
  for (let at: Scope | undefined = scope; at; at = at.parent) {
    if (isNamespaceBody(at)) names.unshift(at.namespace);
  }
  const [outermost] = names;
  if (outermost === undefined) return [];
  const module = outermost.startsWith('"') ? outermost.slice(1, -1) : undefined;
  if (module !== undefined || outermost === GLOBAL_BLOCK) names.shift();
  else if (!isScript(scope.file)) return [];
  const blocks = names.map((_, index) => ({ module, names: names.slice(0, names.length - index) }));
  return module === undefined ? blocks : [...blocks, { module, names: [] }];
}
