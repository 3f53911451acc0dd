import { limits } from "../limits";
import { Unreadable } from "../unreadable";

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

/** For a character class: all that can be part of a name beyond ASCII, which is everything but white space. */
export const WIDE =
  "\\u00a1-\\u167f\\u1681-\\u1fff\\u200c-\\u2027\\u202a-\\u202e\\u2030-\\u205e\\u2060-\\u2fff\\u3001-\\ufefe\\uff00-\\uffff";

const STRING = /"[^"\\\n]*(?:\\[^]\n?[^"\\\n]*)*"|'[^'\\\n]*(?:\\[^]\n?[^'\\\n]*)*'/y;
const REGEX = /\/(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.)*\])+\//y;
const TEMPLATE_TEXT = /[^`\\$]*(?:(?:\\[^]|\$(?!\{))[^`\\$]*)*/y;
const LINE = /[^\n\r\u2028\u2029]*/y;
const BEFORE_OPERAND_WORDS =
  "return|typeof|instanceof|in|of|new|delete|void|throw|case|do|else|yield|await|default";
/** A `<` that opens no element: before a space, or straight after a name. */
const PLAIN_ANGLE = `<(?= )|(?<=[\\w$])(?<!${BEFORE_OPERAND_WORDS})<(?!!)`;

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
const BEFORE_OPERAND = new RegExp(`(?:^|[^\\w$.#${WIDE}])(?:${BEFORE_OPERAND_WORDS})$`);
const CONTROL_HEAD = /(?:^|[^\w$.])(?:if|while|for|with|await)\s*$/;
const JSX_OPENING = /<(?:[A-Za-z_$\u0080-\uffff][\w$.:\u0080-\uffff-]*(?=[\s/>{<])|(?=>))/y;
const JSX_ATTRIBUTES = /(?:[\s\w$:=\u0080-\uffff-]+|"[^"]*"|'[^']*')*/y;
const JSX_TEXT = /[^<>{}]*/y;
const JSX_CLOSING = /<\/[^<>]*>/y;

type Opener = keyof typeof CLOSER;

/** Steps over strings, comments, regular expressions, templates, JSX and brackets without parsing them. */
export class Scanner {
  private readonly commentStartByEnd = new Map<number, number>();
  /** Where each pair of brackets and each element that has been passed ends, by its start. */
  private readonly ends = new Map<number, number>();
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly jsx: boolean,
  ) {}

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

  /** The offset just after the last token before `at`. */
  endOfTokenBefore(at: number): number {
    for (;;) {
      const commentStart = this.commentStartByEnd.get(at);
      if (commentStart !== undefined) at = commentStart;
      else if (at > 0 && /\s/.test(this.text.charAt(at - 1))) at--;
      else return at;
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
      this.commentStartByEnd.set(end, at);
      return end;
    }
    REGEX.lastIndex = at;
    if (!REGEX.test(this.text)) return at + 1;
    const end = REGEX.lastIndex;
    const isOperand = this.expectsOperand(at);
    if (isOperand === undefined) throw new Unsure();
    return isOperand ? end : at + 1;
  }

  /** Whether an operand, as against an operator, comes at `at`; undefined where the last token does not tell. */
  private expectsOperand(at: number): boolean | undefined {
    const end = this.endOfTokenBefore(at);
    const before = this.text.slice(Math.max(0, end - 12), end);
    if (/[\w$\u0080-\uffff]$/.test(before)) return BEFORE_OPERAND.test(before);
    if (/["'`\]]$/.test(before)) return false;
    if (before.endsWith(")")) return this.closesControlHead(end - 1);
    return /(?:\}|\+\+|--|[\w$)\]]!|[^=]>)$/.test(before) ? undefined : true;
  }

  private closesControlHead(at: number): boolean {
    for (let open = 0; at >= 0; at--) {
      if (this.text[at] === ")") open++;
      else if (this.text[at] === "(" && --open === 0) break;
    }
    return CONTROL_HEAD.test(this.text.slice(Math.max(0, at - 12), Math.max(0, at)));
  }

  private skipAngle(at: number): number {
    JSX_OPENING.lastIndex = at;
    if (!JSX_OPENING.test(this.text) || this.expectsOperand(at) === false) return at + 1;
    if (/^<(?:const\s|[\w$]+\s+extends\s)/.test(this.text.slice(at, at + 60))) return at + 1;
    return this.skipElement(at);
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
        const last = this.skipAttributes(this.after(JSX_OPENING, at));
        if (text[last] === ">") starts.push(at);
        else this.ends.set(at, last + 2);
        at = last + (text[last] === ">" ? 1 : 2);
      }
      if (starts.length > 0) at = this.after(JSX_TEXT, at);
    } while (starts.length > 0);
    return at;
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
