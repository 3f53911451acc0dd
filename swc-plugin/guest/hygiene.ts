import type { Copy, Variable } from "../../src/plan/nodes";
import type { Node } from "../../src/read/syntax/ast";
import type { ContextUse, Tree } from "./tree";

interface OpenCopy {
  /** The contexts of the bindings that the copied code declares. */
  readonly declared: ReadonlySet<number>;
  readonly replaced: Map<number, number>;
}

/** To SWC a binding is a name and a syntax context, so each generated one, and each copy of the user's, needs its own. */
export class Hygiene {
  private readonly contexts = new Map<object, number>();
  private readonly declared = new Map<readonly Node[], Set<number>>();
  private readonly open: OpenCopy[] = [];

  constructor(
    private readonly tree: Tree,
    readonly fresh: () => number,
    /** The context of globals. */
    readonly unresolved: number,
  ) {}

  get isCopying(): boolean {
    return this.open.length > 0;
  }

  /** A variable that stands for a callback's parameter keeps the user's name, and SWC renames it if need be. */
  identify(variable: Variable): { name: string; context: number } {
    const key = variable.replaces?.group ?? variable;
    let context = this.contexts.get(key);
    if (context === undefined) this.contexts.set(key, (context = this.fresh()));
    return { name: variable.replaces?.name ?? variable.name, context };
  }

  /** Opens a function, whose parameters take its context. A plan may use one `Variable` in several functions. */
  enterFunction(parameters: readonly Variable[]): number {
    const context = this.fresh();
    for (const parameter of parameters) this.contexts.set(parameter, context);
    return context;
  }

  inCopy<T>(copy: Copy | undefined, write: () => T): T {
    if (!copy) return write();
    const replaced = new Map<number, number>();
    const [rename] = copy.renames ?? [];
    if (rename) replaced.set(this.tree.contextOf(rename.identifier) ?? 0, this.identify(rename.to).context);
    this.open.push({ declared: this.declaredIn(copy), replaced });
    const written = write();
    this.open.pop();
    return written;
  }

  /** The context that one in the user's code gets in the copy being written. */
  replacement({ context, isScope }: ContextUse): number | undefined {
    const owner =
      this.open.findLast(({ declared }) => declared.has(context)) ?? (isScope ? this.open.at(-1) : undefined);
    if (!owner) return undefined;
    let replacement = owner.replaced.get(context);
    if (replacement === undefined) owner.replaced.set(context, (replacement = this.fresh()));
    return replacement;
  }

  private declaredIn({ declares }: Copy): Set<number> {
    let contexts = this.declared.get(declares);
    if (!contexts)
      this.declared.set(
        declares,
        (contexts = new Set(declares.flatMap((identifier) => this.tree.contextOf(identifier) ?? []))),
      );
    return contexts;
  }
}
