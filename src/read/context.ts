import type * as t from "@babel/types";
import type { Files } from "./modules/files";
import type { Declaration, Scope } from "./scopes/declarations";
import type { LexicalScopes } from "./scopes/lexical";
import type { Modules } from "./scopes/modules";
import type { Symbols } from "./scopes/symbols";
import type { Node } from "./syntax/ast";
import type { SourceFile } from "./syntax/source-file";
import type { LazyType, Type } from "./types/model";

/** Which other files an answer came from. A build cache does not see edits to them. */
export interface Provenance {
  /** Some other file was read. */
  otherFile?: SourceFile;
  /** Another file of the project gave a list of variants or fields. */
  listedIn?: SourceFile;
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
  /** Counts work that is not an evaluation against the limit. */
  spend(steps: number): void;
  noteList(file: SourceFile): void;
  traced<T>(read: () => T): { result: T; provenance: Provenance };
}
