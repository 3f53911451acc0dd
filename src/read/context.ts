import type * as t from "@babel/types";
import type { Files } from "./modules/files";
import type { Declaration, Scope } from "./scopes/declarations";
import type { LexicalScopes } from "./scopes/lexical";
import type { Modules } from "./scopes/modules";
import type { Symbols } from "./scopes/symbols";
import type { Node } from "./syntax/ast";
import type { SourceFile } from "./syntax/source-file";
import type { LazyType, Type } from "./types/model";

/** What an answer rests on, and how far it can be trusted. */
export interface Provenance {
  /** Some other file was read. A build cache does not see edits to it. */
  otherFile?: { readonly path: string };
  /** Another file of the project gave a list of variants or fields. */
  listedIn?: { readonly path: string };
  /** Why the type is only an upper bound: `tsc` may see a subtype, with more fields. */
  doubt?: string;
  /** The fields that an `in` test may have added. */
  addedKeys?: ReadonlySet<string>;
  /** A field that has several literal values here may have one for `tsc`. */
  narrowsTags?: boolean;
  /** The types that guards may have narrowed it to, which can have fewer tags than a member has. */
  guardedAs?: ReadonlySet<LazyType>;
  /** `tsc` formed the union, and may have dropped a member that is a subtype of another. */
  merged?: boolean;
  /** The value may be `null` or `undefined` though the type does not say so, as one looked up by index may. */
  mayBeAbsent?: boolean;
}

/**
 * How an expression's type is wanted. `value` may be wider than the truth, as a subject's can be.
 * `exact` is for `typeof`, and `const` is inside `as const`.
 */
export type Precision = "value" | "exact" | "const";

/** Types and values refer to each other freely, so the parts of the reader meet in this interface. */
export interface Reader {
  readonly files: Files;
  readonly entry: SourceFile;
  readonly modules: Modules;
  readonly symbols: Symbols;
  readonly scopes: LexicalScopes;
  /** The types of the macros' own results and callback parameters, which only `plan` knows. */
  macroTypes?: {
    result(call: Node): Type | undefined;
    parameter(callback: Node): Type | undefined;
  };
  type(node: t.TSType, scope: Scope): Type;
  /** The type that merged declarations name. Without `typeArguments`, type parameters take their defaults. */
  named(declarations: readonly Declaration[], typeArguments?: readonly LazyType[]): Type;
  value(node: Node, scope: Scope, precision?: Precision): Type;
  valueOf(declarations: readonly Declaration[], precision?: Precision): Type;
  /** Computes once, on demand, and refuses a cycle. */
  lazy<T>(compute: () => T, what?: () => string): () => T;
  /** Like `lazy`, with one result for each key. */
  once<T>(key: object, variant: string, compute: () => T, what?: () => string): T;
  /** Whether `once` has that result, or is working it out. */
  knows(key: object, variant: string): boolean;
  /** Each reading of a macro call has the whole budget of steps. */
  resetBudget(): void;
  /** Counts work that is not an evaluation against the limit. */
  spend(steps: number): void;
  noteList(file: { readonly path: string }): void;
  /** Adds to the provenance of the answer that is being worked out. */
  note(facts: Provenance): void;
  /** Reads something that is no part of the answer, and is not worth a search or a scarce read. */
  aside<T>(read: () => T): T;
  traced<T>(read: () => T): { result: T; provenance: Provenance };
}
