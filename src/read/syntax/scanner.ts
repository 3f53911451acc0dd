import { limits } from "../limits";
import { Unreadable } from "../unreadable";
import { BEFORE_OPERAND_WORDS, Lookback } from "./lookback";

/** Thrown where only the full parser can tell what the text means. */
export class Unsure extends Error {}

export function unlessUnsure<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unsure) return undefined;
    throw error;
  }
}

const STRING = /"[^"\\\n]*(?:\\[^]\n?[^"\\\n]*)*"|'[^'\\\n]*(?:\\[^]\n?[^'\\\n]*)*'/y;
const REGEX = /\/(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.)*\])+\//y;
const TEMPLATE_TEXT = /[^`\\$]*(?:(?:\\[^]|\$(?!\{))[^`\\$]*)*/y;
const LINE = /[^\n\r\u2028\u2029]*/y;
/** A `<` that opens no element: after an operand, with a space on both sides or on neither. */
const PLAIN_ANGLE = `(?<=[\\w$\\]] )(?<!(?:${BEFORE_OPERAND_WORDS}) )<(?= )|(?<=[\\w$])(?<!${BEFORE_OPERAND_WORDS})<(?!!)`;

/** All up to the next of these brackets, or to something that needs a closer look: without JSX, and with. */
function plainBetween(brackets: string): [RegExp, RegExp] {
  const run = (stops: string, more: string): RegExp => {
    const plain = `[^${brackets}"'\`/${stops}]*`;
    // The bound keeps a huge list of strings from overflowing the pattern's own stack.
    return new RegExp(`${plain}(?:(?:${STRING.source}${more})${plain}){0,1000}`, "y");
  };
  return [run("", ""), run("<", `|${PLAIN_ANGLE}`)];
}

const PLAIN = { "{": plainBetween("{}"), "(": plainBetween("(){}"), "[": plainBetween("[\\]{}") };
const CLOSER = { "{": "}", "(": ")", "[": "]" } as const;
const JSX_OPENING = /<(?:[A-Za-z_$\u0080-\uffff][\w$.:\u0080-\uffff-]*(?=[\s/>{<])|(?=>))/y;
/** An element may have a space before its name, and so may a list of type parameters. */
const SPACED_OPENING = /<\s+(?!const\s|[\w$]+(?:\s*[,=]|\s+extends\s))/y;
const TYPE_TEXT = /(?:=>|[^<>{"'`/])*/y;
const JSX_ATTRIBUTES = /(?:[\s\w$:=\u0080-\uffff-]+|"[^"]*"|'[^']*')*/y;
const JSX_TEXT = /[^<>{}]*/y;
const JSX_CLOSING = /<\/[^<>]*>/y;

type Opener = keyof typeof CLOSER;

/** Steps over strings, comments, regular expressions, templates, JSX and brackets without parsing them. */
export class Scanner {
  readonly lookback: Lookback;
  private readonly closedNames = new Map<string, boolean>();
  /** Where each pair of brackets and each element that has been passed ends, by its start. */
  private readonly ends = new Map<number, number>();
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly jsx: boolean,
  ) {
    this.lookback = new Lookback(text);
  }

  /** The offset after the bracket, literal, comment or operator that starts at `at`. */
  skip(at: number): number {
    this.depth = 0;
    return this.ends.get(at) ?? this.step(at);
  }

  private step(at: number): number {
    const character = this.text[at];
    switch (character) {
      case "{":
      case "(":
      case "[":
        return this.skipBrackets(character, at + 1);
      case '"':
      case "'":
        return this.after(STRING, at);
      case "`":
        return this.skipTemplate(at + 1);
      case "/":
        return this.skipSlash(at);
      case "<":
        // In a script, this opens a comment.
        if (this.text.startsWith("<!--", at)) throw new Unsure();
        return this.jsx && this.text[at - 1] !== "<" ? this.skipAngle(at) : at + 1;
      default:
        throw new Unsure();
    }
  }

  private after(pattern: RegExp, at: number): number {
    pattern.lastIndex = at;
    if (!pattern.test(this.text)) throw new Unsure();
    return pattern.lastIndex;
  }

  private skipBrackets(opener: Opener, at: number): number {
    const { text } = this;
    const plain = PLAIN[opener][this.jsx ? 1 : 0];
    const closer = CLOSER[opener];
    const known = this.ends.get(at - 1);
    if (known !== undefined) return known;
    const starts = [at - 1];
    for (this.depth++; starts.length > 0;) {
      if (this.depth > limits.braceNesting) {
        throw new Unreadable(`Brackets nest more than ${limits.braceNesting} deep`, "too-large");
      }
      plain.lastIndex = at;
      plain.test(text);
      at = plain.lastIndex;
      const character = text[at];
      if (character === closer) {
        this.ends.set(starts.pop() as number, ++at);
        this.depth--;
      } else if (character === opener) {
        starts.push(at++);
        this.depth++;
      } else at = this.ends.get(at) ?? this.step(at);
    }
    return at;
  }

  private skipTemplate(at: number): number {
    for (;;) {
      at = this.after(TEMPLATE_TEXT, at);
      if (this.text[at] === "`") return at + 1;
      if (this.text[at] !== "$") throw new Unsure();
      at = this.skipBrackets("{", at + 2);
    }
  }

  private skipSlash(at: number): number {
    const next = this.text[at + 1];
    if (next === "/" || next === "*") {
      const end = next === "/" ? this.after(LINE, at) : this.text.indexOf("*/", at + 2) + 2;
      if (end < at + 2) throw new Unsure();
      this.lookback.noteComment(at, end);
      return end;
    }
    REGEX.lastIndex = at;
    if (!REGEX.test(this.text)) return at + 1;
    const end = REGEX.lastIndex;
    const isOperand = this.lookback.startsRegex(at);
    if (isOperand === undefined) throw new Unsure();
    return isOperand ? end : at + 1;
  }

  private skipAngle(at: number): number {
    const { text } = this;
    JSX_OPENING.lastIndex = SPACED_OPENING.lastIndex = at;
    if (SPACED_OPENING.test(text) && this.lookback.expectsOperand(at) === true) throw new Unsure();
    if (!JSX_OPENING.test(text) || this.lookback.expectsOperand(at) === false) return at + 1;
    const head = text.slice(at, at + 60);
    if (/^<(?:const\s|[\w$]+\s+extends\s)/.test(head)) return at + 1;
    const name = /^<(\w+)>\(/.exec(head)?.[1];
    return name === undefined || this.hasClosingTag(name) ? this.skipElement(at) : at + 1;
  }

  /** Without one, `<T>(` opens a generic signature. */
  private hasClosingTag(name: string): boolean {
    let found = this.closedNames.get(name);
    found ??= new RegExp(`<\\s*/\\s*${name}\\b`).test(this.text);
    this.closedNames.set(name, found);
    return found;
  }

  private skipElement(at: number): number {
    const { text } = this;
    const start = at;
    const starts: number[] = [];
    do {
      if (text[at] === "{") at = this.skipBrackets("{", at + 1);
      else if (text[at] !== "<") {
        // No JSX text holds `>` or `}`, so `<T>(` opened a generic signature.
        if (starts.length === 1 && /^<[\w$]+>\(/.test(text.slice(start, start + 60))) return start + 1;
        throw new Unsure();
      } else if (text[at + 1] === "/") {
        at = this.after(JSX_CLOSING, at);
        this.ends.set(starts.pop() as number, at);
      } else {
        const last = this.skipAttributes(this.skipTypeArguments(this.after(JSX_OPENING, at)));
        if (text[last] === ">") starts.push(at);
        else this.ends.set(at, last + 2);
        at = last + (text[last] === ">" ? 1 : 2);
      }
      if (starts.length > 0) at = this.after(JSX_TEXT, at);
    } while (starts.length > 0);
    return at;
  }

  private skipTypeArguments(at: number): number {
    if (this.text[at] !== "<") return at;
    for (let open = 0; ; at = this.after(TYPE_TEXT, at)) {
      const character = this.text[at];
      if (character === "<") open++;
      if (character === ">" && --open === 0) return at + 1;
      at = character === "<" || character === ">" ? at + 1 : this.step(at);
    }
  }

  private skipAttributes(at: number): number {
    for (;;) {
      at = this.after(JSX_ATTRIBUTES, at);
      const next = this.text.slice(at, at + 2);
      if (next[0] === ">" || next === "/>") return at;
      if (next[0] !== "{" && next !== "//" && next !== "/*") throw new Unsure();
      at = this.step(at);
    }
  }
}
