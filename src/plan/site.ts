import type * as t from "@babel/types";
import type { Node } from "../read/syntax/ast";
import type { Edit, Expression, Plan, Statement, TypeText, Variable } from "./nodes";

/** Turns the user's code into holes, with the macros inside it expanded. */
export interface Code {
  /** `node`, evaluated wherever the result is put. `edits` are further changes inside it. */
  readonly code: (node: Node, edits?: readonly Edit[]) => Expression;
}

/** Work that runs, in order, before a macro's result. */
export interface Steps {
  /** Evaluates now, for reading later. */
  temporary(value: Expression, name: string | Variable): Expression;
  effect(value: Expression): void;
}

/** What a macro may do at its place in the program. Whether that takes statements is not its concern. */
export interface Evaluation extends Code, Steps {
  /**
   * Evaluates the user's expression now, and gives one that can be read any number of times.
   * A variable is read in place, unless `mayChange` says that other code runs first.
   */
  hold(node: Node, name: string, mayChange?: boolean): Expression;
  /** Declares a variable for the expansion to assign. Not in a self-contained plan. */
  variable(name: string): Expression;
  /** The body of a callback as a part of an expression. Undefined where it has to stay a function. */
  inlined(callback: InlineCallback, argument: Expression): Expression | undefined;
  /** Like `code`, for a result that is put inside another function. */
  readonly detached: Code["code"];
  /** Like `hold`, for an expression around the user's code. */
  holdValue(value: Expression, name: string): Expression;
  /** Whether the expression has a macro in it that does better as statements, which `hold` allows. */
  wouldHoist(node: Node): boolean;
  /** The body of a generated function that returns the result of a dispatch. */
  returning(dispatch: Dispatch): Statement[];
}

/** A function literal whose body can stand in the caller's own function and mean the same. */
export interface InlineCallback {
  readonly form: "inline";
  readonly node: t.ArrowFunctionExpression | t.FunctionExpression | t.ObjectMethod;
  readonly parameter?: Node;
  readonly reassigns: boolean;
  /** Its own `return` statements. */
  readonly returns: readonly t.ReturnStatement[];
}

export type Arm =
  | {
      readonly kind: "inline";
      readonly callback: InlineCallback;
      readonly argument: Expression;
      /** For the callback's result. */
      readonly assertion?: TypeText;
    }
  | { readonly kind: "value"; readonly value: (at: Code) => Expression }
  /** Throws, naming the tag. */
  | { readonly kind: "unknown"; readonly tag: Expression };

/** A choice among arms, which placement writes as statements or as conditionals. */
export interface Dispatch {
  readonly kind: "dispatch";
  /** Where this is `null` or `undefined`, so is the result. */
  readonly optional?: Expression;
  /** What the tests are compared with. Without it they are conditions, tried in order. */
  readonly tag?: Expression;
  readonly cases: readonly { readonly tests: readonly Expression[]; readonly arm: Arm }[];
  readonly otherwise: Arm;
}

export interface Branching {
  /** The callbacks that become arms. */
  readonly callbacks: readonly InlineCallback[];
  /** Numbers, which a `switch` looks up in a table but conditionals would try one by one. */
  readonly prefersSwitch: boolean;
}

/** A macro call that has been read and checked. */
export interface Site {
  /** The expression that the expansion replaces. */
  readonly node: Node;
  /** The user's expressions that `expand` may hold. */
  readonly operands: readonly Node[];
  /** Present where `expand` gives a `Dispatch`. Asked only once every site is known. */
  readonly branching?: () => Branching;
  /** Its tests may assign variables and read them again. */
  readonly assignsInTests?: boolean;
  /** Its expansion is a function that reads the user's names when it is called. */
  readonly isClosure?: boolean;
  /** How many times the expansion repeats `copied`. */
  readonly copies?: () => { readonly copied: Node; readonly count: number };
  expand(at: Evaluation): Expression | Dispatch;
}

/** What output that `tsc` will check asks of planning. It is passed in, so that other output does not carry its code. */
export interface Typing {
  /** The result of an inlined callback that returns nothing. */
  nothing(callback: InlineCallback): Expression;
  /** The site with the types of the call that it replaces. */
  typed(site: Site, macro: string, call: t.CallExpression): Site;
  /** Whether the call's arguments have to stay as they are written. */
  keepsWhole(call: Node): boolean;
  /** Whether a callback, or a call of a payload's method, may be written once for each variant. */
  mayCopy(copied: Node): boolean;
  /** Whether the site can become statements. A temporary is not told what type its place expects. */
  mayHoist(site: Site): boolean;
  /** Whether the site's type is inferred from its arms alone, as that of a variable which each arm assigns is. */
  infersFromArms(site: Site): boolean;
  /** What keeps an inlined parameter from being an unused variable. */
  mentions(callback: InlineCallback): Expression[];
  /** What stays of the imports, and what goes at the end of the file. */
  ending(edits: readonly Edit[]): Pick<Plan, "helpers" | "imports" | "types">;
}
