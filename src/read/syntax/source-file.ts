import type * as t from "@babel/types";
import { endOf, startOf, walk, type Node } from "./ast";
import { headAt, declaresVariables, splitIntoChunks, type Chunk } from "./chunks";
import { dialectOf, parseProgram, ParseFailure, type Dialect } from "./parse";

const JSX_END = /<\/|\/>/;

/** A file's text, parsed a declaration at a time as each is asked for. */
export class SourceFile {
  readonly dialect: Dialect;
  private readonly parsed = new Map<Chunk, t.Statement[]>();
  private readonly parents = new Map<Node, Node>();
  private readonly identifiers = new Map<Node, Map<string, Node[]>>();
  private topLevel: Chunk[] | undefined;
  private whole: t.Program | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {
    this.dialect = dialectOf(path);
  }

  get chunks(): Chunk[] {
    return (this.topLevel ??=
      this.chunksBetween(0, this.text.length) ?? this.chunksOf(this.parseWhole().body));
  }

  chunksBetween(from: number, to: number): Chunk[] | undefined {
    const { jsx, ambient } = this.dialect;
    const chunks = splitIntoChunks(this.text, from, to, jsx);
    if (jsx || ambient || !JSX_END.test(this.text.slice(from, to))) return chunks;
    // A host can allow JSX in a `.ts` file, so there the cuts have to hold on both readings.
    const asJsx = splitIntoChunks(this.text, from, to, true);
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
  link(statement: Node, visit?: (node: Node) => void): void {
    if (this.identifiers.has(statement) && !visit) return;
    const byName = new Map<string, Node[]>();
    this.identifiers.set(statement, byName);
    walk(statement, (node, parent) => {
      if (parent) this.parents.set(node, parent);
      visit?.(node);
      const name = node.type === "ThisExpression" ? "this" : (node as t.Identifier).name;
      if (typeof name !== "string") return;
      const known = byName.get(name);
      if (known) known.push(node);
      else byName.set(name, [node]);
    });
  }

  /** The nodes under a top-level statement that have this name, `this` included, in no set order. */
  nodesNamed(name: string, statement: Node): readonly Node[] {
    this.link(statement);
    return this.identifiers.get(statement)?.get(name) ?? [];
  }

  /** Undefined for a top-level statement, and for one that was not linked. */
  parentOf(node: Node): Node | undefined {
    return this.parents.get(node);
  }

  /** A short quotation of a node, for a message. */
  quote(node: Node): string {
    const text = this.text.slice(startOf(node), endOf(node)).replace(/\s+/g, " ");
    return `\`${text.length > 60 ? `${text.slice(0, 57)}...` : text}\``;
  }

  lineOf(offset: number): number {
    return this.text.slice(0, offset).split(/\r\n?|[\n\u2028\u2029]/).length;
  }

  private parseWhole(): t.Program {
    // The parser takes a byte-order mark for a space, but then refuses a shebang after it.
    const skipped = this.text.startsWith("\uFEFF") ? 1 : 0;
    return (this.whole ??= parseProgram(this.text.slice(skipped), skipped, this.dialect));
  }

  private parseChunk(chunk: Chunk): t.Statement[] {
    const start = chunk.start === 0 && this.text.startsWith("\uFEFF") ? 1 : chunk.start;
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
