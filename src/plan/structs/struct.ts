import type { Node } from "../../read/syntax/ast";
import type { Field } from "../../read/types/model";
import { capitalize } from "../../read/types/intrinsics";
import type { Rule } from "../definitions";
import type { Expression } from "../nodes";

/** A `default` or `skip` function. */
export interface Computed extends Rule {
  /** The fields that it reads from its parameter; undefined where it may read any. */
  readonly reads: ReadonlyMap<string, Node> | undefined;
  /** It calls a member of its parameter, which then sees every field as `this`. */
  readonly isReceiver: boolean;
  readonly takesFields: boolean;
  /** Under `default: true`. `variable` then holds a generated function, unless this is `isPlainData`. */
  readonly zero?: Expression;
}

/** The setter of the rule `all`. */
export interface AllSetter {
  readonly name: string;
  /** A function that applies `into` to one item. */
  readonly convert?: Expression;
}

export interface Repeat {
  readonly min: number;
  readonly max: number;
  readonly collect?: Rule;
  /** `from` or the initialiser of a class may give it a collection to add to. */
  readonly canStartFilled: boolean;
  /** `collect` does not take the items of such a collection. */
  readonly takesOtherItems: boolean;
}

export interface StructField {
  readonly name: string;
  /** Undefined where the type could not be read. */
  readonly declared?: Field;
  /** A build without it is an error. */
  readonly required: boolean;
  readonly setter?: string;
  readonly maybeSetter?: string;
  readonly all?: AllSetter;
  readonly getter?: string;
  readonly overwritable?: boolean;
  /** `shared` stands for the struct's `defaults` function. */
  readonly fallback?: Computed | "shared";
  /** The result of `defaults` may lack its key. */
  readonly mayLackShared?: boolean;
  readonly skipped?: boolean;
  readonly into?: Rule;
  readonly repeat?: Repeat;
  readonly flag?: boolean;
}

/** How `from` treats a value. */
export interface Copying {
  /** The type has methods or is a class, so the result is a copy of the whole object, with its prototype. */
  readonly keepsObject: boolean;
  /** The setters of the class that can run on such a copy. */
  readonly safeSetters: readonly string[];
}

/** What `builder` and `defineStruct` both come down to. */
export interface Struct {
  /** For messages and generated names. */
  readonly name: string;
  readonly fields: readonly StructField[];
  readonly build: string;
  readonly mutable?: boolean;
  readonly start?: readonly StructField[];
  /** Present where `from` is derived. */
  readonly copying?: Copying;
  /** The getters of a class that `default()` reads once the rules have given other fields their values. */
  readonly lateGetters?: readonly StructField[];
  /** Makes the object that a build sets the fields on. An unset field keeps what that has. */
  readonly instance?: Rule;
  readonly defaults?: Rule;
  readonly validate?: Rule;
  readonly error?: Rule;
  readonly finish?: Rule;
  readonly freeze?: boolean;
}

/** What is known of a field when the value is put together. An absent entry is a field that is unset. */
export interface Setting {
  readonly value: Expression;
  /** Present where only the running program knows whether the field is set. */
  readonly isUnset?: Expression;
  /** Where this holds, an unset field gets no default. */
  readonly staysUnset?: Expression;
  /** Where this holds, a setter has overridden what `from` copied. */
  readonly isChanged?: Expression;
  /** Stands in for `collect(value)`. */
  readonly collected?: Expression;
}

export const maybeName = (setter: string): string => `maybe${capitalize(setter)}`;

export const isBounded = ({ min, max }: Repeat): boolean => min > 0 || max < Infinity;

/** It names nothing, so it means the same in any scope. */
export function isPlainData(value: Expression): boolean {
  if (value.kind === "array") return value.elements.length === 0;
  return value.kind === "literal" || (value.kind === "unary" && isPlainData(value.operand));
}

export function boundsOf({ min, max }: Repeat): string {
  if (min === max) return `exactly ${min}`;
  return max === Infinity ? `at least ${min}` : min === 0 ? `at most ${max}` : `from ${min} to ${max}`;
}
