import type * as t from "@babel/types";
import { Unsure } from "../scanner";

/** The parts of the grammar that the simpler ones lead back to. */
export interface Grammar {
  /** Any expression but a list with commas. */
  assignment(cursor: Cursor): t.Expression;
  expression(cursor: Cursor): t.Expression;
  /** An operand with its members and calls, as after `extends`. */
  chain(cursor: Cursor): t.Expression;
  type(cursor: Cursor): t.TSType;
  block(cursor: Cursor): t.BlockStatement;
  functionBody(cursor: Cursor): t.BlockStatement;
  namespaceBody(cursor: Cursor): t.TSModuleBlock;
}

/** A file, as the quick parser sees it. */
export interface Source {
  readonly text: string;
  readonly typescript: boolean;
  readonly jsx: boolean;
  /** The offset after the brackets or the JSX element that open at `at`. */
  skip(at: number): number;
  /** Fills in a piece when it is first read. `parse` may throw `Unsure`. */
  open(piece: t.Node, parse: () => t.Node): void;
}

/** What `await` and `yield` mean depends on the function around them. */
export interface Effects {
  readonly async: boolean;
  readonly generator: boolean;
}

export const NO_EFFECTS: Effects = { async: false, generator: false };

const SPACE = /[ \n\t\r]*(?:\/(?:\/.*|\*[^]*?\*\/)[ \n\t\r]*)*/;
const WORD = /[a-zA-Z_$][\w$]*/;
const STRING = /"[^"\\\n\r]*(?:\\[^][^"\\\n\r]*)*"|'[^'\\\n\r]*(?:\\[^][^'\\\n\r]*)*'/;
const NUMBER = /\.?\d[\w.]*(?:(?<=[eE])[+-]\d+)?/;
/** `>` is always a token of its own, since it may close a list of types. */
const OPERATOR = /=>|[=!]==?|\.\.\.|\?\.(?!\d)|\+\+|--|(?:&&|\|\||\?\?|\*\*|<<)=?|[-+*/%&|^<]=/;
/** One pattern, because the plugin's interpreter takes as long for five characters as for a match. */
const TOKEN = new RegExp(
  `${SPACE.source}(?:(${WORD.source})|([(){}[\\],;:]|\\.(?![.\\d])|${STRING.source}|${OPERATOR.source}|${NUMBER.source}|#${WORD.source}|[^]|$))`,
  "y",
);
const LINE_BREAK = /[\n\r\u2028\u2029]/;

/** Made once: the parser tries a reading and gives it up too often to pay for a stack trace. */
const UNSURE = new Unsure();

export function unsure(): never {
  throw UNSURE;
}

/** A place in the text, and the token there. */
export class Cursor {
  /** The token's text. Empty at the end. */
  token = "";
  isWord = false;
  start = 0;
  end = 0;
  /** Where the token before this one ends. */
  lastEnd = 0;
  /** In the head of a `for`, where `in` is no operator. */
  inLoopHead = false;
  /** Where a `:` is due, so that one after brackets need not start a return type. */
  awaitsColon = false;
  /** A `<` was read as an operator, so a later `>` may close type arguments that this parser does not know. */
  sawLessThan = false;
  /** How many lists are open. */
  depth = 0;
  readonly text: string;

  constructor(
    readonly source: Source,
    readonly grammar: Grammar,
    public effects: Effects,
    from: number,
    private readonly limit: number,
  ) {
    this.text = source.text;
    this.resume(from);
  }

  next(): void {
    TOKEN.lastIndex = this.lastEnd = this.end;
    const match = TOKEN.exec(this.text) as RegExpExecArray;
    const word = match[1];
    const token = word ?? match[2] ?? "";
    const start = (this.start = (this.end = TOKEN.lastIndex) - token.length);
    const isInside = start < this.limit;
    this.token = isInside ? token : "";
    this.isWord = isInside && word !== undefined;
  }

  /** Goes on after something that ends at `offset`. */
  resume(offset: number): void {
    this.end = offset;
    this.next();
  }

  /** A method, since TypeScript would take a comparison for a fact that outlasts `next`. */
  at(token: string): boolean {
    return this.token === token;
  }

  eat(token: string): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  expect(token: string): void {
    if (this.token !== token) throw UNSURE;
    this.next();
  }

  /** The token after this one, or the first from `offset`. */
  peek(offset: number = this.end): string {
    TOKEN.lastIndex = offset;
    const match = TOKEN.exec(this.text) as RegExpExecArray;
    return match[1] ?? (match[2] as string);
  }

  /** Whether a line ends between this token and the next. */
  endsLine(): boolean {
    const { length } = this.peek();
    return LINE_BREAK.test(this.text.slice(this.end, TOKEN.lastIndex - length));
  }

  startsLine(): boolean {
    return this.start > this.lastEnd && LINE_BREAK.test(this.text.slice(this.lastEnd, this.start));
  }

  endsStatement(): boolean {
    const { token } = this;
    return token === ";" || token === "}" || token === "" || this.startsLine();
  }

  /** Steps over the end of a statement, and gives its offset. */
  semicolon(): number {
    if (this.token === ";") this.next();
    else if (!this.endsStatement()) throw UNSURE;
    return this.lastEnd;
  }

  /** Steps over the token that closes a node, and gives the node's end. */
  close(token: string): number {
    if (this.token !== token) throw UNSURE;
    this.next();
    return this.lastEnd;
  }

  /** The items between this token and `closer`, with commas between them and perhaps after them. */
  list<T>(closer: string, item: (cursor: Cursor) => T): T[] {
    const { inLoopHead, awaitsColon } = this;
    this.inLoopHead = this.awaitsColon = false;
    this.depth++;
    const items: T[] = [];
    this.next();
    while (this.token !== closer) {
      items.push(item(this));
      if (this.token === ",") this.next();
      else if (this.token !== closer) throw UNSURE;
    }
    this.next();
    this.depth--;
    this.inLoopHead = inLoopHead;
    this.awaitsColon = awaitsColon;
    return items;
  }

  /** What `read` gives. Where that is nothing, or it fails, the cursor goes back to where it was. */
  attempt<T>(read: (cursor: Cursor) => T | undefined): T | undefined {
    const { lastEnd, inLoopHead, awaitsColon, effects, depth } = this;
    try {
      const result = read(this);
      if (result !== undefined) return result;
    } catch (error) {
      if (error !== UNSURE) throw error;
    }
    this.resume(lastEnd);
    this.inLoopHead = inLoopHead;
    this.awaitsColon = awaitsColon;
    this.effects = effects;
    this.depth = depth;
    return undefined;
  }

  /** Whether `test`, which may read ahead, holds. The cursor stays where it is. */
  looksAt(test: () => boolean): boolean {
    let holds = false;
    this.attempt(() => void (holds = test()));
    return holds;
  }
}
