import type * as t from "@babel/types";
import type { LibraryUses } from "../../read/library-uses";
import { isFunctionLiteral, staticName, unwrap, type Node } from "../../read/syntax/ast";
import { inlineForm } from "../callback";
import type { Context } from "../context";
import { rootOf, type Constant, type Constants } from "./constants";
import { leave, LeftToLibrary, sizeOf, type Pattern, type Predicate } from "./model";
import { isFixed, isReassigned, primitiveOf, readOperand, variablesRead, type Operand } from "./operands";
import { readMatcher, type Matcher, type Reading } from "./read-matcher";
import type { Version } from "./versions";

/** What all the chains of a file are read with. */
export interface Library {
  readonly context: Context;
  readonly uses: LibraryUses;
  readonly constants: Constants;
  readonly version: Version;
}

/** What a chain has come across, which counts only once all of it is read. */
export interface Notes {
  /** The mentions of the library and of constants that its expansion does without. */
  readonly replaced: Node[];
  readonly constants: Constant[];
  /** The code of constants that its expansion has a copy of. */
  readonly copied: Node[];
  readonly predicates: Predicate[];
  /** The variables that it reads and that other code assigns. */
  readonly reassigned: Node[];
}

export const newNotes = (): Notes => ({
  replaced: [],
  constants: [],
  copied: [],
  predicates: [],
  reassigned: [],
});

export interface Mode {
  /** The call whose expansion the pattern goes into. */
  readonly place: Node;
  /** A handler can see what is selected. */
  readonly selects: boolean;
  /** The pattern is made at one time and used at another, so what it reads must not change. */
  readonly isKept?: boolean;
  /** It is written in a constant. */
  readonly isElsewhere?: boolean;
}

/** Constants can hold one another, and each use is a copy. */
const MOST_COPIED = 200;
const INDEX = /^(?:0|[1-9]\d{0,8})$/;

/** Reads the syntax of a pattern, or throws `LeftToLibrary`. */
export class PatternReader implements Reading {
  constructor(
    readonly library: Library,
    private readonly notes: Notes,
    readonly mode: Mode,
  ) {}

  pattern(written: Node): Pattern {
    const node = unwrap(written);
    const primitive = primitiveOf(this.library.context, node);
    if (primitive) return { kind: "literal", value: primitive.value };
    if (node.type === "ObjectExpression") return this.object(node);
    if (node.type === "ArrayExpression") return this.tuple(node);
    if (isFunctionLiteral(node)) this.refuse(node, "is a function, not a pattern");
    return this.matcher(node)?.pattern ?? this.named(written);
  }

  /** Undefined where the expression does not start from `P` or from a constant. */
  matcher(written: Node): Matcher | undefined {
    const { uses, constants } = this.library;
    const node = unwrap(written);
    const root = rootOf(uses, node);
    const constant = root.type === "Identifier" ? constants.at(root) : undefined;
    if (node === root) return constant && this.constant(root, constant);
    const name = uses.nameOf(root);
    if (name?.name === "P") this.notes.replaced.push(name.root);
    else if (!constant || node.type !== "CallExpression") return undefined;
    return readMatcher(this, node);
  }

  withoutSelections(): PatternReader {
    return new PatternReader(this.library, this.notes, { ...this.mode, selects: false });
  }

  /** An expression that only reads, such as the bound of `P.number.lt`. */
  operand(written: Node): Operand {
    const { context, constants } = this.library;
    const node = unwrap(written);
    if (primitiveOf(context, node)) return {};
    // A sticky expression keeps its place from one test to the next.
    if (node.type === "RegExpLiteral" && !node.flags.includes("y")) return {};
    const variables = isFunctionLiteral(node) ? [] : variablesRead(node);
    if (!variables) this.refuse(node, "may have side effects");
    const reassigned = variables.filter((variable) => isReassigned(context, variable));
    this.notes.reassigned.push(...reassigned);
    const operand = readOperand(context, written);
    const isKept = this.mode.isKept === true;
    if (isKept && (reassigned.length > 0 || !isFixed(context, node, operand)))
      this.refuse(node, "may change before it is used");
    if (this.mode.isElsewhere) {
      if (!constants.canMove(node, this.mode.place)) this.refuse(node, "cannot be moved out of its constant");
      this.notes.copied.push(node);
    }
    return operand;
  }

  predicate(written: Node): Predicate {
    const { context } = this.library;
    const node = unwrap(written);
    if (primitiveOf(context, node) || this.operand(written).value) this.refuse(node, "is not a function");
    const isShort = node.type === "ArrowFunctionExpression" && node.body.type !== "BlockStatement";
    const predicate = { node: written, inline: isShort ? inlineForm(context, node) : undefined };
    this.notes.predicates.push(predicate);
    return predicate;
  }

  textOf(node: Node): string {
    return this.library.context.reader.entry.text.slice(node.start ?? 0, node.end ?? 0);
  }

  refuse(node: Node, what: string): never {
    return leave(`${this.library.context.reader.entry.quote(node)} ${what}`);
  }

  private named(written: Node): Pattern {
    const { value } = this.operand(written);
    if (value) return value;
    if (unwrap(written).type === "RegExpLiteral")
      this.refuse(written, "is no pattern. Write `P.string.regex`");
    if (this.mode.selects)
      this.refuse(written, "is not known to be primitive, and may select what its handler gets");
    return { kind: "foreign", node: written };
  }

  /** Undefined where it cannot be copied, so that it counts as any other name. */
  private constant(reference: Node, constant: Constant): Matcher | undefined {
    const notes = newNotes();
    if (this.library.constants.isOpen(constant)) return undefined;
    const inner = new PatternReader(this.library, notes, { ...this.mode, isKept: true, isElsewhere: true });
    try {
      const read = (): Matcher => inner.matcher(constant.init) ?? { pattern: inner.pattern(constant.init) };
      const matcher = this.library.constants.within(constant, read);
      if (sizeOf(matcher.pattern) > MOST_COPIED) return undefined;
      this.notes.replaced.push(reference);
      this.notes.constants.push(constant, ...notes.constants);
      this.notes.copied.push(...notes.copied);
      this.notes.predicates.push(...notes.predicates);
      return matcher;
    } catch (error) {
      if (error instanceof LeftToLibrary && !this.mode.selects) return undefined;
      throw error;
    }
  }

  private object(node: t.ObjectExpression): Pattern {
    const fields = new Map<string, Pattern>();
    for (const property of node.properties) {
      if (property.type !== "ObjectProperty") this.refuse(property, "is not a plain field");
      const key = staticName(property.key, property.computed);
      if (key === undefined || key === "__proto__" || fields.has(key) || /^\d{10}$/.test(key))
        this.refuse(property.key, "is not a plain key");
      fields.set(key, this.pattern(property.value));
    }
    // The library goes by the order of an object's keys, in which indexes come first.
    const rank = ([key]: [string, Pattern]): number => (INDEX.test(key) ? Number(key) : 2 ** 32);
    return { kind: "object", fields: [...fields].sort((a, b) => rank(a) - rank(b)) };
  }

  private tuple(node: t.ArrayExpression): Pattern {
    const [first, last]: [Pattern[], Pattern[]] = [[], []];
    let middle: Pattern | undefined;
    for (const element of node.elements) {
      if (!element) this.refuse(node, "has a hole");
      if (element.type !== "SpreadElement") {
        (middle ? last : first).push(this.pattern(element));
        continue;
      }
      const spread =
        middle || unwrap(element.argument).type !== "CallExpression"
          ? undefined
          : this.matcher(element.argument);
      if (!spread?.canSpread)
        this.refuse(element, "is not the one spread of a `P.array` that a tuple can have");
      middle = spread.pattern;
    }
    return { kind: "tuple", first, middle, last };
  }
}
