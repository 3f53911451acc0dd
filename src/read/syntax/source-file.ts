import type * as t from "@babel/types";
import { basename } from "pathe";
import { Unreadable } from "../unreadable";
import { endOf, startOf, walk, type Node } from "./ast";
import { headAt, declaresVariables, splitIntoChunks, type Chunk } from "./chunks";
import { Links } from "./links";
import { Mentions } from "./mentions";
import { dialectOf, parseProgram, ParseFailure, type Dialect } from "./parse";
import { fill, isPieceType } from "./pieces";
import { parseQuickly, type Source } from "./quick";
import { Scanner, unlessUnsure, Unsure } from "./scanner";

/** A piece was taken for something that the full parser does not have there, so the tree around it is wrong. */
export class WrongPiece extends Error {}

export interface SourceOptions {
  /** The file is only read for its types, so that a mistake in it is no syntax error of the build. */
  readonly isDependency?: boolean;
  /** Leaves it all to the full parser. */
  readonly isWhole?: boolean;
}

const placeOf = ({ type, start, end }: Node): string => `${type} ${start} ${end}`;

/** A file's text, parsed a declaration at a time as each is asked for, and within that a piece at a time. */
export class SourceFile {
  readonly dialect: Dialect;
  readonly mentions: Mentions;
  private readonly parsed = new Map<Chunk, t.Statement[]>();
  private readonly twins = new Map<Chunk, Map<string, Node>>();
  private readonly links: Links;
  private readonly scanner: Scanner;
  /** A host can allow JSX in a `.ts` file, so there a cut has to hold on both readings. */
  private readonly secondScanner: Scanner | undefined;
  private topLevel: Chunk[] | undefined;
  private whole: t.Program | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
    private readonly options: SourceOptions = {},
  ) {
    const { jsx, ambient } = (this.dialect = dialectOf(path));
    this.mentions = new Mentions(text);
    this.links = new Links(this.mentions);
    this.scanner = new Scanner(text, jsx);
    const mayHoldJsx = !jsx && !ambient && ["</", "/>"].some((end) => this.mentions.of(end).list.length > 0);
    if (mayHoldJsx) this.secondScanner = new Scanner(text, true);
  }

  get chunks(): Chunk[] {
    return (this.topLevel ??=
      this.chunksBetween(0, this.text.length) ?? this.chunksOf(this.parseWhole().body));
  }

  chunksBetween(from: number, to: number): Chunk[] | undefined {
    if (this.options.isWhole) return undefined;
    const chunks = splitIntoChunks(this.text, from, to, this.scanner);
    if (!this.secondScanner) return chunks;
    const asJsx = splitIntoChunks(this.text, from, to, this.secondScanner);
    return String(asJsx?.map(({ end }) => end)) === String(chunks?.map(({ end }) => end))
      ? chunks
      : undefined;
  }

  /** Presents statements that are parsed already as chunks. */
  chunksOf(statements: readonly t.Statement[]): Chunk[] {
    return statements.map((statement) => {
      const start = startOf(statement);
      const declares = /Declar|Export/.test(statement.type);
      const found = declares ? headAt(this.text, start)?.head : undefined;
      const isPlain = found && !declaresVariables(found) && !/^(module|global)$/.test(found.keyword);
      const head = isPlain ? found : { exported: false, isDefault: false, keyword: "unknown" };
      const chunk = {
        start,
        end: endOf(statement),
        head: declares ? head : undefined,
      };
      this.parsed.set(chunk, [statement]);
      return chunk;
    });
  }

  isParsed(chunk: Chunk): boolean {
    return this.parsed.has(chunk);
  }

  statementsOf(chunk: Chunk): t.Statement[] {
    let statements = this.parsed.get(chunk);
    if (!statements) this.parsed.set(chunk, (statements = this.parseChunk(chunk)));
    return statements;
  }

  /** Records the parent of every node under a top-level statement. */
  link(statement: Node): void {
    this.links.add(statement);
  }

  /** The nodes under a top-level statement that have this name, `this` included, in no set order. */
  nodesNamed(name: string, statement: Node): readonly Node[] {
    return this.links.named(name, statement);
  }

  /** Undefined for a top-level statement, and for one that was not linked. */
  parentOf(node: Node): Node | undefined {
    return this.links.parents.get(node);
  }

  /** A short quotation of a node, for a message. */
  quote(node: Node): string {
    const text = this.text.slice(startOf(node), endOf(node)).replace(/\s+/g, " ");
    return `\`${text.length > 60 ? `${text.slice(0, 57)}...` : text}\``;
  }

  lineOf(offset: number): number {
    return this.text.slice(0, offset).split(/\r\n?|[\n\u2028\u2029]/).length;
  }

  /** A syntax error as a reason why a type is not known. */
  unreadable({ offset, message }: ParseFailure, name: string): Unreadable {
    return new Unreadable(`${name} cannot be parsed (line ${this.lineOf(offset)}: ${message})`);
  }

  private parseWhole(): t.Program {
    // The parser takes a byte-order mark for a space, but then refuses a shebang after it.
    const skipped = this.text.startsWith("\uFEFF") ? 1 : 0;
    return (this.whole ??= parseProgram(this.text.slice(skipped), skipped, this.dialect));
  }

  private startOfCode({ start }: Chunk): number {
    return start === 0 && this.text.startsWith("\uFEFF") ? 1 : start;
  }

  private parseChunk(chunk: Chunk): t.Statement[] {
    const source: Source = {
      text: this.text,
      typescript: this.dialect.typescript,
      jsx: this.dialect.jsx,
      skip: (at) => this.skip(at),
      open: (piece, parse) => this.openPiece(piece, parse, chunk),
    };
    return (
      unlessUnsure(() => parseQuickly(source, this.startOfCode(chunk), chunk.end)) ?? this.parseFully(chunk)
    );
  }

  private openPiece(piece: Node, parse: () => Node, chunk: Chunk): void {
    fill(piece, unlessUnsure(parse) ?? this.twinOf(piece, chunk));
    this.links.opened(piece);
  }

  private skip(at: number): number {
    const end = this.scanner.skip(at);
    if (this.secondScanner && this.secondScanner.skip(at) !== end) throw new Unsure();
    return end;
  }

  /** The node that the full parser has in the place of a piece. */
  private twinOf(piece: Node, chunk: Chunk): Node {
    const twin = this.twinsIn(chunk).get(placeOf(piece));
    if (twin) return twin;
    if (!this.options.isDependency) throw new WrongPiece();
    throw this.unreadable(new ParseFailure("Unexpected token", startOf(piece)), basename(this.path));
  }

  private twinsIn(chunk: Chunk): Map<string, Node> {
    const known = this.twins.get(chunk);
    if (known) return known;
    const twins = new Map<string, Node>();
    try {
      for (const statement of this.parseFully(chunk))
        walk(statement, (node) => void (isPieceType(node.type) && twins.set(placeOf(node), node)));
    } catch (error) {
      if (!(error instanceof ParseFailure) || !this.options.isDependency) throw error;
      throw this.unreadable(error, basename(this.path));
    }
    this.twins.set(chunk, twins);
    return twins;
  }

  private parseFully(chunk: Chunk): t.Statement[] {
    const start = this.startOfCode(chunk);
    try {
      return parseProgram(this.text.slice(start, chunk.end), start, this.dialect).body;
    } catch (error) {
      if (!(error instanceof ParseFailure)) throw error;
      // Either the file is broken or the cut was misplaced, as in `if (a)\n var b`. The whole file tells.
      const statements = this.parseWhole().body.filter(
        (node) => startOf(node) >= chunk.start && startOf(node) < chunk.end,
      );
      if (statements.length === 0) throw error;
      return statements;
    }
  }
}
