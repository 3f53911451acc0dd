import type { Plan } from "../plan/nodes";
import { endOf, startOf } from "../read/syntax/ast";
import { bodyOf, governedLine, type Comment } from "../read/syntax/comments";
import { dialectOf, parseComments } from "../read/syntax/parse";
import type { Piece, Stretch } from "./text-output";

/** A comment such as `@ts-expect-error`, with the line of the source that it is about. */
export interface Directive extends Stretch {
  readonly comment: Comment;
}

interface Line {
  readonly pieces: Piece[];
  /** It starts where the writer broke the line, and so not inside a template or JSX text. */
  readonly isGenerated: boolean;
}

const MENTION = /@ts-(?:expect-error|ignore)|\$Flow|disable-(?:next-)?line|(?:biome|lint)-ignore/;
const EXPECTS_ERROR = "@ts-expect-error";
const WEAKENED = "@ts-ignore, was ";
const LINES_WITHOUT_CODE = /.*\r?\n(?:[ \t]*(?:\/\/.*)?\r?\n)*/y;
/** A line break after one of these could end the statement. */
const FORBIDS_BREAK = /(?:[\w$]|\*\/)\s*$/;

function directiveOf(source: string, comment: Comment): Directive[] {
  const governed = governedLine(comment);
  if (!governed) return [];
  LINES_WITHOUT_CODE.lastIndex = comment.end;
  if (governed === "next" && !LINES_WITHOUT_CODE.test(source)) return [];
  const from =
    governed === "next" ? LINES_WITHOUT_CODE.lastIndex : source.lastIndexOf("\n", comment.start) + 1;
  const to = source.indexOf("\n", from);
  return [{ comment, from, to: to < 0 ? source.length : to }];
}

/** The directives that are about a line which the plan changes. */
export function findDirectives(plan: Plan, source: string): Directive[] {
  if (!MENTION.test(source)) return [];
  return parseComments(source, dialectOf(plan.path))
    .flatMap((comment) => directiveOf(source, comment))
    .filter(({ from, to }) => plan.edits.some(({ target }) => startOf(target) < to && from < endOf(target)));
}

const isStretch = (piece: Piece): piece is Stretch => typeof piece !== "string" && "from" in piece;
const holds = ({ from, to }: Stretch, offset: number): boolean => from <= offset && offset < to;

function splitIntoLines(pieces: readonly Piece[], source: string): Line[] {
  const lines: Line[] = [{ pieces: [], isGenerated: false }];
  const put = (piece: Piece): void => void lines.at(-1)?.pieces.push(piece);
  for (const piece of pieces) {
    if (isStretch(piece)) {
      let { from } = piece;
      for (const { index } of source.slice(from, piece.to).matchAll(/\n/g)) {
        put({ from, to: (from = piece.from + index + 1) });
        lines.push({ pieces: [], isGenerated: false });
      }
      put({ from, to: piece.to });
    } else if (typeof piece === "string" && piece.includes("\n")) {
      const end = piece.lastIndexOf("\n") + 1;
      put(piece.slice(0, end));
      lines.push({ pieces: [piece.slice(end)], isGenerated: true });
    } else put(piece);
  }
  return lines;
}

/** Writes each directive above every line of the output that holds code from its line of the source. */
class Enforcer {
  private readonly output: Piece[] = [];
  private readonly written = new Set<Directive>();
  /** Those that now stand above several lines, or another one. Not each of these has the error that was expected. */
  private readonly spread = new Set<Directive>();
  /** Those in force on the line being written. */
  private inForce: Directive[] = [];

  constructor(
    private readonly source: string,
    private readonly directives: readonly Directive[],
    private readonly newline: string,
  ) {}

  enforce(pieces: readonly Piece[]): Piece[] {
    for (const line of splitIntoLines(pieces, this.source)) this.line(line);
    return this.output.flatMap((piece) => (isStretch(piece) ? this.weakened(piece) : piece));
  }

  private textOf(pieces: readonly Piece[]): string {
    const text = (piece: Piece): string =>
      typeof piece === "string" ? piece : isStretch(piece) ? this.source.slice(piece.from, piece.to) : "";
    return pieces.map(text).join("");
  }

  private line({ pieces, isGenerated }: Line): void {
    const own = this.directives.filter(({ comment }) =>
      pieces.some((piece) => isStretch(piece) && holds(piece, comment.start)),
    );
    for (const directive of own) (this.written.has(directive) ? this.spread : this.written).add(directive);
    const forNext = own.filter(({ comment }) => governedLine(comment) === "next");
    const text = this.textOf(pieces);
    if (/^\s*(?:\/\/|$)/.test(text)) {
      this.output.push(...pieces);
      this.inForce.push(...forNext);
      return;
    }
    this.inForce.push(...own.filter((directive) => !forNext.includes(directive)));
    this.code(pieces, isGenerated, /^[ \t]*/.exec(text)?.[0] ?? "");
    this.inForce = forNext;
  }

  private code(pieces: readonly Piece[], isGenerated: boolean, indent: string): void {
    // Where a comment line can go: after the indentation of a generated line.
    let slot = isGenerated ? this.output.length + 1 : undefined;
    for (const [index, piece] of pieces.entries()) {
      const opens = typeof piece !== "string" && "opens" in piece;
      const offset = opens ? piece.at : isStretch(piece) && this.textOf([piece]).trim() ? piece.from : -1;
      const needed = this.directives.filter((directive) => holds(directive, offset));
      const isCovered = needed.every((directive) => this.inForce.includes(directive));
      if (
        !isCovered &&
        slot === undefined &&
        opens &&
        !FORBIDS_BREAK.test(this.textOf(pieces.slice(0, index)))
      ) {
        const last = this.output.findLastIndex((earlier) => this.textOf([earlier]) !== "");
        if (typeof this.output[last] === "string") this.output[last] = this.output[last].trimEnd();
        indent += "  ";
        slot = this.output.push(this.newline + indent);
        this.inForce = [];
      }
      if (!isCovered && slot !== undefined) this.insert(needed, slot, indent);
      this.output.push(piece);
    }
  }

  private insert(needed: readonly Directive[], slot: number, indent: string): void {
    const missing = needed.filter((directive) => !this.inForce.includes(directive));
    const lines = missing.map(({ comment }) => {
      const body = bodyOf(comment)
        .replace(/^[\s/*]+/, "")
        .replace(/\s+/g, " ")
        .trim();
      const text = body.replace("disable-line", "disable-next-line");
      return `// ${text.startsWith(EXPECTS_ERROR) ? WEAKENED : ""}${text}${this.newline}${indent}`;
    });
    this.output.splice(slot, 0, ...lines);
    this.inForce.push(...missing);
    for (const directive of this.inForce) this.spread.add(directive);
  }

  private weakened({ from, to }: Stretch): Piece[] {
    for (const { comment } of this.spread) {
      const at = comment.start + comment.text.indexOf(EXPECTS_ERROR);
      if (at > comment.start && holds({ from, to }, at))
        return [{ from, to: at }, WEAKENED, { from: at, to }];
    }
    return [{ from, to }];
  }
}

export function keepInForce(
  pieces: readonly Piece[],
  source: string,
  directives: readonly Directive[],
  newline: string,
): readonly Piece[] {
  return directives.length > 0 ? new Enforcer(source, directives, newline).enforce(pieces) : pieces;
}
