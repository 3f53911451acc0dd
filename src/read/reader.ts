import type * as t from "@babel/types";
import type { Precision, Provenance, Reader } from "./context";
import { limits } from "./limits";
import { isInstalled, type Files } from "./modules/files";
import { prelude } from "./modules/prelude";
import type { Declaration, Scope } from "./scopes/declarations";
import { LexicalScopes } from "./scopes/lexical";
import { Modules } from "./scopes/modules";
import { Symbols } from "./scopes/symbols";
import type { Node } from "./syntax/ast";
import type { SourceFile } from "./syntax/source-file";
import { evaluate } from "./types/evaluate";
import type { LazyType, Type } from "./types/model";
import { namedType } from "./types/named";
import { Unreadable } from "./unreadable";
import { typeOfDeclarations } from "./values/bindings";
import { typeOfExpression } from "./values/expressions";

/** The state of reading types for one file: memory of answers, their provenance, and the limits. */
export class TypeReader implements Reader {
  readonly entry: SourceFile;
  readonly modules: Modules;
  readonly symbols: Symbols;
  readonly scopes: LexicalScopes;
  macroTypes: Reader["macroTypes"];
  private readonly answers = new Map<object, Map<string, () => unknown>>();
  private provenance: Provenance = {};
  private depth = 0;
  private steps = 0;

  constructor(readonly files: Files) {
    this.entry = files.entry;
    this.scopes = new LexicalScopes(files.entry);
    this.modules = new Modules(files);
    this.symbols = new Symbols(this.modules);
    this.symbols.onVisit = (file): void => {
      if (file !== this.entry && file !== prelude) this.provenance.otherFile ??= file;
    };
  }

  resetBudget(): void {
    this.steps = 0;
  }

  type(node: t.TSType, scope: Scope): Type {
    this.descend(scope);
    try {
      return evaluate(this, node, scope);
    } finally {
      this.depth--;
    }
  }

  value(node: Node, scope: Scope, precision: Precision = "value"): Type {
    this.descend(scope);
    try {
      return typeOfExpression(this, node, scope, precision);
    } finally {
      this.depth--;
    }
  }

  named(declarations: readonly Declaration[], typeArguments?: readonly LazyType[]): Type {
    return namedType(this, declarations, typeArguments);
  }

  valueOf(declarations: readonly Declaration[], precision: Precision = "value"): Type {
    return typeOfDeclarations(this, declarations, precision);
  }

  lazy<T>(compute: () => T, what?: () => string): () => T {
    let known: { result: T; provenance: Provenance } | undefined;
    let running = false;
    return (): T => {
      if (known) {
        this.note(known.provenance);
        return known.result;
      }
      if (running) throw new Unreadable(`${what?.() ?? "a type"} is defined in terms of itself`);
      running = true;
      try {
        return (known = this.traced(compute)).result;
      } finally {
        running = false;
      }
    };
  }

  once<T>(key: object, variant: string, compute: () => T, what?: () => string): T {
    let variants = this.answers.get(key);
    if (!variants) this.answers.set(key, (variants = new Map<string, () => unknown>()));
    let answer = variants.get(variant);
    if (!answer) variants.set(variant, (answer = this.lazy(compute, what)));
    try {
      return answer() as T;
    } catch (error) {
      // The next to ask brings a computation of its own, whose error points at its own place.
      variants.delete(variant);
      throw error;
    }
  }

  knows(key: object, variant: string): boolean {
    return this.answers.get(key)?.has(variant) === true;
  }

  traced<T>(read: () => T): { result: T; provenance: Provenance } {
    const outer = this.provenance;
    const provenance: Provenance = (this.provenance = {});
    try {
      return { result: read(), provenance };
    } finally {
      this.provenance = outer;
      this.note(provenance);
    }
  }

  noteList(file: { readonly path: string }): void {
    const isOwn = file.path === this.entry.path || file === prelude;
    if (!isOwn && !isInstalled(file.path)) this.provenance.listedIn ??= file;
  }

  note(facts: Provenance): void {
    const own = this.provenance;
    own.otherFile ??= facts.otherFile;
    own.listedIn ??= facts.listedIn;
    own.doubt ??= facts.doubt;
    own.narrowsTags ??= facts.narrowsTags;
    own.merged ??= facts.merged;
    own.mayBeAbsent ??= facts.mayBeAbsent;
    if (facts.guardedAs) own.guardedAs = new Set([...(own.guardedAs ?? []), ...facts.guardedAs]);
    if (facts.addedKeys) own.addedKeys = new Set([...(own.addedKeys ?? []), ...facts.addedKeys]);
  }

  aside<T>(read: () => T): T {
    const { provenance, steps } = this;
    this.provenance = {};
    try {
      return this.modules.cheaply(read);
    } finally {
      this.provenance = provenance;
      this.steps = steps;
    }
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > limits.typeSteps) {
      throw new Unreadable(`Reading this type takes more than ${limits.typeSteps} steps`, "too-large");
    }
  }

  private descend(scope: Scope): void {
    this.spend(1);
    if (this.depth >= limits.typeNesting) {
      const where = this.modules.describe(scope.file);
      throw new Unreadable(`A type in ${where} nests more than ${limits.typeNesting} deep`, "too-large");
    }
    this.depth++;
  }
}
