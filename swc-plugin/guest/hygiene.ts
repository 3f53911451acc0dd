import type { Copy, Signature, Variable } from "../../src/plan/nodes";
import type { Node } from "../../src/read/syntax/ast";
import type { Deferred } from "./cbor";
import type { ContextUse, Tree } from "./tree";

interface OpenCopy {
  /** The contexts of the bindings that the copied code declares. */
  readonly declared: ReadonlySet<number>;
  readonly replaced: Map<number, number>;
  readonly outer: OpenCopy | undefined;
}

interface OpenFunction {
  readonly parameters: readonly Variable[];
  readonly context: number;
  readonly outer: OpenFunction | undefined;
}

/** To SWC a binding is a name and a syntax context, so each generated one, and each copy of the user's, needs its own. */
export class Hygiene {
  private readonly contexts = new Map<object, number>();
  private readonly declared = new Map<readonly Node[], Set<number>>();
  private copy: OpenCopy | undefined;
  private function: OpenFunction | undefined;

  constructor(
    private readonly tree: Tree,
    readonly fresh: () => number,
    /** The context of globals. */
    readonly unresolved: number,
  ) {}

  get isCopying(): boolean {
    return this.copy !== undefined;
  }

  /** A variable that stands for a callback's parameter keeps the user's name, and SWC renames it if need be. */
  identify(variable: Variable): { name: string; context: number } {
    const name = variable.replaces?.name ?? variable.name;
    for (let open = variable.replaces ? undefined : this.function; open; open = open.outer)
      if (open.parameters.includes(variable)) return { name, context: open.context };
    const key = variable.replaces?.group ?? variable;
    let context = this.contexts.get(key);
    if (context === undefined) this.contexts.set(key, (context = this.fresh()));
    return { name, context };
  }

  /** A function's parameters take its context. A plan may use one `Variable` in several functions. */
  inFunction<T>({ parameters, rest }: Signature, write: (context: number) => T): T {
    const outer = this.function;
    this.function = { parameters: rest ? [...parameters, rest] : parameters, context: this.fresh(), outer };
    const written = write(this.function.context);
    this.function = outer;
    return written;
  }

  inCopy<T>(copy: Copy | undefined, write: () => T): T {
    if (!copy) return write();
    const replaced = new Map<number, number>();
    const rename = copy.renames?.[0];
    if (rename) replaced.set(this.tree.contextOf(rename.identifier) ?? 0, this.identify(rename.to).context);
    const outer = this.copy;
    this.copy = { declared: this.declaredIn(copy), replaced, outer };
    const written = write();
    this.copy = outer;
    return written;
  }

  /** Has `write` run later, in the copies and functions that are open now. */
  keptFor(write: Deferred): Deferred {
    const { copy, function: open } = this;
    return () => {
      this.copy = copy;
      this.function = open;
      return write();
    };
  }

  /** The context that one in the user's code gets in the copy being written. */
  replacement({ context, isScope }: ContextUse): number | undefined {
    let owner = this.copy;
    while (owner && !owner.declared.has(context)) owner = owner.outer;
    if (isScope) owner ??= this.copy;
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
