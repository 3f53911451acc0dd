/** For a character class: all that can be part of a name beyond ASCII, which is everything but white space. */
export const WIDE =
  "\\u00a1-\\u167f\\u1681-\\u1fff\\u200c-\\u2027\\u202a-\\u202e\\u2030-\\u205e\\u2060-\\u2fff\\u3001-\\ufefe\\uff00-\\uffff";

export const BEFORE_OPERAND_WORDS =
  "return|typeof|instanceof|in|of|new|delete|void|throw|case|do|else|yield|await|default|extends";

const BEFORE_OPERAND = new RegExp(`(?:^|[^\\w$#${WIDE}])(${BEFORE_OPERAND_WORDS})$`);
/** These can be variables too, and `void` can end a type. */
const TWO_FACED = new RegExp(`(?:^|[^\\w$#.${WIDE}])(?:of|yield|await|void)$`);
const CONTROL_HEAD = /(?:^|[^\w$.])(?:if|while|for|with|for\s+await)$/;
const LINE_BREAK = /[\n\r\u2028\u2029]/;
/** Enough for the longest word and the character before it. */
const REACH = 16;

/** What the tokens before a `/` or a `<` say of it. Undefined is the answer where they do not tell. */
export class Lookback {
  private readonly commentStartByEnd = new Map<number, number>();

  constructor(private readonly text: string) {}

  noteComment(start: number, end: number): void {
    this.commentStartByEnd.set(end, start);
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

  startsRegex(at: number): boolean | undefined {
    const end = this.endOfTokenBefore(at);
    const isOperand = this.expectsOperand(at);
    if (isOperand) return TWO_FACED.test(this.upTo(end)) ? undefined : true;
    // A type, a label or an import can end its statement with the line.
    if (this.breaksLine(end, at)) return undefined;
    return this.text[end - 1] === ")" && this.mayBeMiscounted(end) ? undefined : isOperand;
  }

  /** Whether an operand, as against an operator, comes at `at`. */
  expectsOperand(at: number): boolean | undefined {
    let end = this.endOfTokenBefore(at);
    // These follow an operand on its line, or else precede one. Either way they change nothing.
    for (let sign; (sign = /(?:\+\+|--|!)$/.exec(this.upTo(end))?.[0]);) {
      const start = end - sign.length;
      end = this.endOfTokenBefore(start);
      if (this.breaksLine(end, start)) return true;
    }
    const before = this.upTo(end);
    if (/[\w$\u0080-\uffff]$/.test(before)) {
      const word = BEFORE_OPERAND.exec(before)?.[1];
      return word !== undefined && !this.followsDot(end - word.length);
    }
    if (/(?:["'`\]]|\d\.)$/.test(before)) return false;
    if (before.endsWith(")")) return this.mayCloseControlHead(end) ? undefined : false;
    return /(?:[}/]|[^=]>)$/.test(before) ? undefined : true;
  }

  private upTo(end: number): string {
    return this.text.slice(Math.max(0, end - REACH), end);
  }

  private breaksLine(from: number, to: number): boolean {
    return LINE_BREAK.test(this.text.slice(from, to));
  }

  private followsDot(at: number): boolean {
    return /(?:^|[^.])\.$/.test(this.upTo(this.endOfTokenBefore(at)));
  }

  /** By a count of brackets, which one in a string or a comment would upset. */
  private openerOf(end: number): number {
    let at = end - 1;
    for (let open = 0; at > 0; at--) {
      if (this.text[at] === ")") open++;
      else if (this.text[at] === "(" && --open === 0) break;
    }
    return at;
  }

  private mayBeMiscounted(end: number): boolean {
    const inside = this.text.slice(this.openerOf(end), end);
    return /["'`/]/.test(inside.replace(/"[^"()\\]*"|'[^'()\\]*'/g, ""));
  }

  private mayCloseControlHead(end: number): boolean {
    return CONTROL_HEAD.test(this.upTo(this.endOfTokenBefore(this.openerOf(end))));
  }
}
