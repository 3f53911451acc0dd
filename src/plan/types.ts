import type * as t from "@babel/types";
import { isStackOverflow, MacroError, type ErrorCode } from "../errors";
import type { Precision, Reader } from "../read/context";
import type { Node } from "../read/syntax/ast";
import { NoAnswer, readerSource, type Checker, type TypeSource } from "../read/type-source";
import type { Type } from "../read/types/model";
import { Unreadable } from "../read/unreadable";
import type { Auditor, Claim, Reading } from "./reading";

/** No other type would mend these. */
const FINAL: readonly ErrorCode[] = [
  "bad-call",
  "bad-count",
  "conflicting-rules",
  "declared-elsewhere",
  "default-order",
  "repeated-arm",
  "repeated-field",
  "shadowed-global",
];

/** The reader's reasons for which `tsc` says `any` too. */
const EXPLAINS_ANY = /`any`|has no declared type|is a caught error/;

export interface TypeOptions {
  readonly checker?: Checker;
  /** Has every question put to both sources. */
  readonly auditor?: Auditor;
}

interface Attempt<T> extends Reading {
  readonly isChecker: boolean;
  /** For the checker's attempt: the reader's, if that has found a way to build the call. */
  readonly confirms?: Reading;
  result?: T;
}

function withAdvice(error: MacroError, { kind, advice, reason = advice }: NoAnswer): MacroError {
  const isNews = kind === "any" ? !EXPLAINS_ANY.test(error.message) : !error.message.includes(reason);
  if (error.code !== "unknown-type" || !isNews) return error;
  return new MacroError(error.code, `${error.message} ${advice}`, error);
}

/** Where macros ask for types. The reader answers first, and the checker where the reader fails or is not sure. */
export class Types implements TypeSource {
  private readonly fromReader: TypeSource;
  private fromChecker: TypeSource | undefined;
  private current: Attempt<unknown> = { asked: false, isChecker: false };

  constructor(
    private readonly reader: Reader,
    private readonly options: TypeOptions,
    /** Gives a function that undoes what planning does from now on. */
    private readonly checkpoint: () => () => void,
  ) {
    this.fromReader = readerSource(reader);
  }

  get isChecker(): boolean {
    return this.current.isChecker;
  }

  /** The checker is asked only to be sure of a call that builds without it. */
  get isConfirming(): boolean {
    return this.current.confirms !== undefined;
  }

  /** What the reader made of such a call. Its order of variants and fields is the declared one. */
  get readersClaim(): Claim | undefined {
    return this.current.confirms?.claim;
  }

  ofValue(node: Node, precision?: Precision): Type {
    return this.source().ofValue(node, precision);
  }

  ofType(node: t.TSType): Type {
    return this.source().ofType(node);
  }

  /** Records what the expansion relies on. With a `doubt`, the expansion has to be safe even if that is untrue. */
  claim(claim: Claim, doubt?: string): void {
    this.current.claim = claim;
    this.current.doubt ??= doubt;
  }

  /** The call builds without a type, but a checker that knows the type should have its say. */
  preferChecker(reason: string): void {
    this.current.doubt ??= reason;
  }

  /** Runs `ask` with the source that can settle it. It may run several times, and only the last counts. */
  settle<T>(place: Node, ask: () => T): T {
    const { checker, auditor } = this.options;
    const undo = checker && this.checkpoint();
    const read = this.attempt(place, ask, { asked: false, isChecker: false });
    const needsMore = read.error ? !FINAL.includes(read.error.code) : read.doubt !== undefined || auditor;
    if (!undo || !read.asked || !needsMore) return outcomeOf(read);
    undo();
    const checked = this.check(place, ask, read.error ? undefined : read);
    const agrees = !(checked instanceof NoAnswer) && auditor?.(place, read, checked);
    if (checked instanceof NoAnswer) {
      if (read.error) throw withAdvice(read.error, checked);
    } else if (read.error) {
      const isSame = read.error.code === checked.error?.code && read.error.code !== "unknown-type";
      return outcomeOf(isSame ? read : checked);
    } else if (!checked.error && !agrees) return outcomeOf(checked);
    undo();
    return outcomeOf(this.attempt(place, ask, { asked: false, isChecker: false }));
  }

  private source(): TypeSource {
    this.current.asked = true;
    if (!this.current.isChecker) return this.fromReader;
    return (this.fromChecker ??= (this.options.checker as Checker).open(this.reader));
  }

  private check<T>(place: Node, ask: () => T, confirms: Reading | undefined): Attempt<T> | NoAnswer {
    this.reader.resetBudget();
    try {
      return this.attempt(place, ask, { asked: false, isChecker: true, confirms });
    } catch (error) {
      if (isStackOverflow(error)) return new NoAnswer("unavailable");
      if (error instanceof NoAnswer) return error;
      throw error;
    } finally {
      this.reader.resetBudget();
    }
  }

  private attempt<T>(place: Node, ask: () => T, attempt: Attempt<T>): Attempt<T> {
    const outer = this.current;
    this.current = attempt;
    try {
      attempt.result = ask();
    } catch (error) {
      if (error instanceof Unreadable)
        attempt.error = error.toMacroError(place, this.reader.entry.quote(place));
      else if (error instanceof MacroError) attempt.error = error;
      else throw error;
    } finally {
      this.current = outer;
    }
    return attempt;
  }
}

function outcomeOf<T>({ error, result }: Attempt<T>): T {
  if (error) throw error;
  return result as T;
}
