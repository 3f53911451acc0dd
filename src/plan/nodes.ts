import type * as t from "@babel/types";
import { isCall, startOf, unwrap, type FunctionNode, type Node, type Primitive } from "../read/syntax/ast";
import type { Comment } from "../read/syntax/comments";

/** A generated binding. Its identity is the object, and its name is free in the whole file where that matters. */
export interface Variable {
  readonly name: string;
  /** Set where it takes the place of a callback's parameter. All those of one callback share `group`. */
  readonly replaces?: { readonly name: string; readonly group: object };
}

/** Comments that stood before `node`, and go with the code that takes its place. */
export interface Comments {
  readonly node: Node;
  readonly before: readonly Comment[];
}

/** The user's own code, with the changes to make inside it. An expression keeps the hints that lead it. */
export interface Hole {
  readonly kind: "hole";
  readonly node: Node;
  readonly edits: readonly Edit[];
  readonly comments?: Comments;
}

export type Edit =
  | { readonly kind: "expression"; readonly target: Node; readonly value: Expression }
  | { readonly kind: "statement"; readonly target: Node; readonly statements: readonly Statement[] }
  /** Replaces an arrow's expression body by a block. */
  | { readonly kind: "body"; readonly target: Node; readonly statements: readonly Statement[] };

/** Marks one of several copies of the user's code, for a host that tracks bindings by identity. */
export interface Copy {
  /** The identifiers that declare something in the copied code. */
  readonly declares: readonly Node[];
  readonly renames?: readonly {
    readonly identifier: Node;
    readonly shorthand: boolean;
    readonly to: Variable;
  }[];
}

export interface Spread {
  readonly kind: "spread";
  readonly value: Expression;
}

export type Property =
  { readonly kind: "property"; readonly key: string; readonly value: Expression } | Spread | Hole;

export interface Signature {
  readonly parameters: readonly Variable[];
  readonly rest?: Variable;
}

export interface Method extends Signature {
  readonly role: "constructor" | "method" | "get" | "set";
  readonly key: string;
  readonly body: readonly Statement[];
}

export const BINARY_OPERATORS = [
  ...(["==", "!=", "===", "!==", "<", "<=", ">", ">=", "<<", ">>", ">>>", "+", "-", "*", "/", "%"] as const),
  ...(["|", "^", "&", "||", "&&", "in", "instanceof", "**", "??"] as const),
];
export type BinaryOperator = (typeof BINARY_OPERATORS)[number];
export type UnaryOperator = "-" | "!" | "typeof" | "void";

/** TypeScript's syntax, with the user's names and types as expressions. */
export type TypeText = readonly (string | Expression)[];

export type Expression = Bare & {
  /** What follows it in typed output, from `as` or `satisfies` on. Inside an arrow that has one, every type is `any`. */
  readonly assertion?: TypeText;
};

type Bare =
  | Hole
  | { readonly kind: "variable"; readonly variable: Variable }
  | { readonly kind: "global"; readonly name: string }
  /** Never `undefined`, or a number that is negative or not finite: those are operators. */
  | { readonly kind: "literal"; readonly value: Exclude<Primitive, undefined> }
  | { readonly kind: "this" }
  | { readonly kind: "member"; readonly object: Expression; readonly key: string | Expression }
  | {
      readonly kind: "call" | "new";
      readonly callee: Expression;
      readonly arguments: readonly (Expression | Spread)[];
      readonly pure?: boolean;
    }
  | { readonly kind: "array"; readonly elements: readonly (Expression | Spread)[] }
  | { readonly kind: "object"; readonly properties: readonly Property[] }
  | { readonly kind: "unary"; readonly operator: UnaryOperator; readonly operand: Expression }
  | {
      readonly kind: "binary";
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly kind: "assign"; readonly target: Expression; readonly value: Expression }
  | {
      readonly kind: "conditional";
      readonly test: Expression;
      readonly then: Expression;
      readonly otherwise: Expression;
    }
  | { readonly kind: "sequence"; readonly expressions: readonly Expression[] }
  | ({ readonly kind: "arrow"; readonly body: Expression | Block; readonly uncovered?: boolean } & Signature)
  | { readonly kind: "class"; readonly methods: readonly Method[] }
  | { readonly kind: "copy"; readonly copy: Copy; readonly value: Expression };

export interface Block {
  readonly kind: "block";
  readonly body: readonly Statement[];
  readonly copy?: Copy;
}

export interface Case {
  /** Undefined for `default`. */
  readonly test?: Expression;
  readonly body: readonly Statement[];
}

export type Statement = (
  | Hole
  | Block
  | { readonly kind: "expression"; readonly value: Expression }
  | { readonly kind: "return"; readonly value?: Expression }
  | { readonly kind: "throw"; readonly value: Expression }
  | {
      readonly kind: "if";
      readonly test: Expression;
      readonly then: Statement;
      readonly otherwise?: Statement;
    }
  | { readonly kind: "switch"; readonly tag: Expression; readonly cases: readonly Case[] }
  | { readonly kind: "labeled"; readonly label: string; readonly body: Statement }
  | { readonly kind: "break"; readonly label?: string }
  | {
      readonly kind: "declare";
      readonly keyword: "const" | "let" | "var";
      readonly target: Variable | Hole;
      readonly value?: Expression;
      readonly exported?: boolean;
    }
  | ({
      readonly kind: "function";
      readonly name: Variable;
      readonly body: readonly Statement[];
      readonly uncovered?: boolean;
    } & Signature)
) & {
  /** The user's code that it stands for, in a source map. */
  readonly origin?: Node;
  readonly comments?: Comments;
  /** The comments that follow it. */
  readonly after?: readonly Comment[];
};

/** An import of ts-pattern, or of our entry for it, that changes. What is left of it imports from the library. */
export interface LibraryImport {
  readonly statement: t.ImportDeclaration;
  /** With none left, a statement that had specifiers goes. */
  readonly kept: readonly Node[];
  /** For a statement that goes before it. */
  readonly added: readonly { readonly name: string; readonly as: Variable }[];
}

/** A call of ts-pattern's `match` or `isMatching`. */
export interface ChainOutcome {
  readonly node: Node;
  /** Why it is left to the library. Undefined where it is compiled. */
  readonly reason?: string;
}

export const dropsImport = ({ statement, kept }: LibraryImport): boolean =>
  kept.length === 0 && statement.specifiers.length > 0;

/** Everything a host has to do to one file. */
export interface Plan {
  readonly path: string;
  /** In source order, and never overlapping. */
  readonly edits: readonly Edit[];
  /** Imports of this package, with the specifiers that only name types. */
  readonly imports: readonly { readonly statement: Node; readonly types: readonly Node[] }[];
  readonly library: readonly LibraryImport[];
  readonly chains: readonly ChainOutcome[];
  /** Hoisted declarations, to go at the end of the file. */
  readonly helpers: readonly Statement[];
  /** Only in typed output: the declarations that its assertions need, to follow the helpers. */
  readonly types?: readonly string[];
  /** The callbacks whose bodies it takes apart. */
  readonly inlined: Iterable<FunctionNode>;
  /** It replaces the macro calls alone, and relies on nothing around or inside them. */
  readonly selfContained: boolean;
  readonly parentOf: (node: Node) => Node | undefined;
  readonly commentsBefore: (node: Node) => readonly Comment[];
}

/** Thrown by a writer whose host has changed the code around a macro call. A `selfContained` plan asks less. */
export class TreeChanged extends Error {
  constructor(readonly node: Node) {
    super("The host's tree does not match the source text");
  }
}

export const isIdentifierName = (name: string): boolean => /^[A-Za-z_$][\w$]*$/.test(name);

/** Written plainly, these would set the prototype or declare the constructor. */
export const needsComputedKey = (key: string): boolean => key === "__proto__" || key === "constructor";

/**
 * Whether a pure annotation before the target goes with it. Before a statement that has moved there it
 * would let a minifier drop an effect, and bundlers warn about one that is before no call.
 */
export function dropsAnnotation(edit: Edit): boolean {
  if (edit.kind !== "expression") return true;
  let { value } = edit;
  while (value.kind === "copy") value = value.value;
  if (value.kind === "hole") return !/^(Call|OptionalCall|New)Expression$/.test(unwrap(value.node).type);
  return (value.kind !== "call" && value.kind !== "new") || value.pure === true;
}

/** The outermost node that starts with `node`, short of a call: a pure annotation before that is about `node`. */
export function openedBy(node: Node, parentOf: Plan["parentOf"]): Node {
  for (let up = parentOf(node); up && startOf(up) === startOf(node) && !isCall(up); up = parentOf(up))
    node = up;
  return node;
}

/** Whether a statement stands in a list, where several can take its place without braces. */
export function isInList(parent: Node | undefined): boolean {
  return !parent || /^(BlockStatement|StaticBlock|SwitchCase|TSModuleBlock)$/.test(parent.type);
}
