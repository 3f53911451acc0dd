import type * as t from "@babel/types";
import type { MacroError } from "../errors";
import type { LayoutOptions, TagChoice, UnionFacts } from "../read/facts/layout";
import type { Node } from "../read/syntax/ast";
import type { Field, Type } from "../read/types/model";

export interface UnionClaim {
  readonly kind: "union";
  readonly type: Type;
  readonly facts: UnionFacts;
  readonly options: LayoutOptions;
  readonly choice: TagChoice;
  /** The subject may be `null` or `undefined`, and an arm has to get it. */
  readonly takesNullish?: boolean;
  /** For a macro that takes `variants`: its call, and its options if it has any. */
  readonly dispatch?: { readonly call: t.CallExpression; readonly written: Node | undefined };
}

/** What an expansion relies on to be true of a type. */
export type Claim =
  | UnionClaim
  | { readonly kind: "fields"; readonly fields: ReadonlyMap<string, Field> }
  | { readonly kind: "arguments"; readonly takesTuple: boolean };

/** How a question went with one source of types. */
export interface Reading {
  /** A type was needed at all. */
  asked: boolean;
  claim?: Claim;
  /** Why the reader is not sure of its claim. */
  doubt?: string;
  error?: MacroError;
}

/** Hears both readings of each question, and says whether they agree. */
export type Auditor = (place: Node, read: Reading, checked: Reading) => boolean;
