import type * as t from "@babel/types";
import type { ResolutionMode } from "../modules/rules";
import { declaresVariables, type Chunk, type Head } from "../syntax/chunks";
import { docDeclaration } from "../syntax/jsdoc";
import type { SourceFile } from "../syntax/source-file";
import {
  entriesOf,
  EXPORT_ASSIGNMENT,
  GLOBAL_BLOCK,
  moduleBlockName,
  namespaceName,
  type Container,
  type Declaration,
  type Entry,
  type Item,
  type Scope,
} from "./declarations";
import { writtenMode } from "./written-mode";

const STAR = "*";
const WORDS = /[\w$\u00a1-\uffff]+/g;
/** All the names of a plain import. Its chunk may go on with pages of statements that declare nothing. */
const IMPORT_CLAUSE = /^import[\w$\s,{}*]+(?<=[\s}]from\s*)(?=["'])/;

const expandedFiles = new WeakSet<SourceFile>();

/** The statements of a module or namespace, indexed by name and parsed on demand. */
export class Block implements Container {
  private readonly chunksByName = new Map<string, Chunk[]>();
  private readonly entriesByChunk = new Map<Chunk, Map<string, Entry[]>>();
  private readonly documented = new Map<string, Entry[]>();
  private readonly ownByName = new Map<string, readonly Declaration[]>();
  private mentionsMode: boolean | undefined;

  constructor(
    readonly file: SourceFile,
    chunks: readonly Chunk[],
    readonly ambient: boolean,
    readonly parent?: Scope,
    readonly namespace?: string,
  ) {
    for (const chunk of chunks) {
      for (const name of this.namesIn(chunk)) {
        const known = this.chunksByName.get(name);
        if (known) known.push(chunk);
        else this.chunksByName.set(name, [chunk]);
      }
    }
  }

  own(name: string): readonly Declaration[] {
    let found = this.ownByName.get(name);
    if (found) return found;
    const entries = this.entries(name).filter(({ declaration, local }) => local && declaration.name === name);
    this.ownByName.set(name, (found = entries.map(({ declaration }) => declaration)));
    return found;
  }

  exported(name: string): Declaration[] {
    return this.entries(name).flatMap(({ declaration, exportedAs }) =>
      exportedAs === name ? [declaration] : [],
    );
  }

  names(): Iterable<string> {
    return this.chunksByName.keys();
  }

  stars(): string[] {
    return (this.chunksByName.get(STAR) ?? []).flatMap((chunk) => {
      // Barrels hold hundreds of these, and starting the parser costs more than the statement.
      const plain = /^export\s+(?:type\s+)?\*\s*from\s*(["'])([^"'\\]*)\1/.exec(
        this.file.text.slice(chunk.start, chunk.end),
      );
      if (plain?.[2]) return [plain[2]];
      const [statement] = this.file.statementsOf(chunk);
      return statement?.type === "ExportAllDeclaration" ? [statement.source.value] : [];
    });
  }

  modeOfStar(specifier: string): ResolutionMode | undefined {
    if (!(this.mentionsMode ??= this.file.text.includes("resolution-mode"))) return undefined;
    const statement = (this.chunksByName.get(STAR) ?? [])
      .flatMap((chunk) => this.file.statementsOf(chunk))
      .find((node) => node.type === "ExportAllDeclaration" && node.source.value === specifier);
    return statement && writtenMode(statement);
  }

  /** Every name that a chunk might declare or export. Too many only costs a parse. */
  private namesIn(chunk: Chunk): Iterable<string> {
    const { head } = chunk;
    if (!head) return [];
    if (head.name) return head.isDefault ? [head.name, "default"] : [head.name];
    if (head.keyword === "global") return [GLOBAL_BLOCK];
    if (head.keyword === "module") return [this.quotedName(chunk)];
    if (head.keyword === "unknown") return [...this.entriesIn(chunk).keys(), STAR];
    const text = this.file.text.slice(chunk.start, chunk.end);
    const names = new Set<string>((IMPORT_CLAUSE.exec(text)?.[0] ?? text).match(WORDS));
    if (head.keyword === "export" && text.includes("*")) names.add(STAR);
    if (/^export\s*=/.test(text)) names.add(EXPORT_ASSIGNMENT);
    return names;
  }

  private quotedName(chunk: Chunk): string {
    return moduleBlockName(
      /["'](.*?)["']/.exec(this.file.text.slice(chunk.start, chunk.braces?.[0] ?? chunk.end))?.[1] ?? "",
    );
  }

  private entries(name: string): Entry[] {
    const found = (this.chunksByName.get(name) ?? []).flatMap(
      (chunk) => this.entriesIn(chunk).get(name) ?? [],
    );
    if (this.file.dialect.typescript || this.parent) return found;
    let fromDocs = this.documented.get(name);
    if (!fromDocs) {
      const statement = docDeclaration(this.file.text, name);
      this.documented.set(name, (fromDocs = statement ? this.parsedEntries(statement) : []));
    }
    return [...found, ...fromDocs];
  }

  private entriesIn(chunk: Chunk): Map<string, Entry[]> {
    let byName = this.entriesByChunk.get(chunk);
    if (byName) return byName;
    byName = new Map();
    const fromHead = chunk.head && this.entryFromHead(chunk, chunk.head);
    const entries = fromHead
      ? [fromHead]
      : this.file.statementsOf(chunk).flatMap((node) => this.parsedEntries(node));
    for (const entry of entries) {
      for (const name of new Set([entry.declaration.name, entry.exportedAs ?? entry.declaration.name])) {
        byName.set(name, [...(byName.get(name) ?? []), entry]);
      }
    }
    this.entriesByChunk.set(chunk, byName);
    return byName;
  }

  private parsedEntries(statement: t.Statement): Entry[] {
    return entriesOf(statement, this, (node) => openNamespace(node, this, this.ambient));
  }

  private entryFromHead(chunk: Chunk, head: Head): Entry | undefined {
    const isNamespace = /^(namespace|module|global)$/.test(head.keyword);
    const declaration = isNamespace ? this.namespaceFromHead(chunk, head) : this.itemFromHead(chunk, head);
    if (!declaration) return undefined;
    const exportName = head.isDefault ? "default" : declaration.name;
    return { declaration, local: true, exportedAs: head.exported ? exportName : undefined };
  }

  private itemFromHead(chunk: Chunk, head: Head): Item | undefined {
    if (!head.name || declaresVariables(head)) return undefined;
    const node = (): t.Node => {
      const statement = this.file.statementsOf(chunk)[0] as t.Statement;
      return "declaration" in statement && statement.declaration ? statement.declaration : statement;
    };
    return { kind: head.keyword as Item["kind"], name: head.name, scope: this, node };
  }

  /** A namespace can hold a whole package, so its body is split like a file instead of parsed. */
  private namespaceFromHead(chunk: Chunk, head: Head): Declaration | undefined {
    if (!chunk.braces || this.file.isParsed(chunk) || expandedFiles.has(this.file)) return undefined;
    const opening = this.file.text.slice(chunk.start, chunk.braces[0]);
    if (head.name && opening.includes(".")) return undefined;
    const chunks = this.file.chunksBetween(...chunk.braces);
    if (!chunks) return undefined;
    const name = head.name ?? (head.keyword === "global" ? GLOBAL_BLOCK : this.quotedName(chunk));
    let body: Block | undefined;
    const ambient = this.ambient || /\bdeclare\s/.test(opening);
    return {
      kind: "namespace",
      name,
      scope: this,
      body: () => (body ??= new Block(this.file, chunks, ambient, this, name)),
    };
  }
}

export function openNamespace(node: t.TSModuleDeclaration, parent: Scope, inAmbient: boolean): Container {
  const { body } = node;
  const ambient = inAmbient || node.declare === true;
  const namespace = namespaceName(node);
  if (body?.type !== "TSModuleDeclaration") {
    return new Block(parent.file, parent.file.chunksOf(body?.body ?? []), ambient, parent, namespace);
  }
  // `namespace A.B {}` is a namespace A that exports B.
  const own = (wanted: string): Declaration[] => inner.filter((declaration) => declaration.name === wanted);
  const outer: Container = {
    file: parent.file,
    parent,
    namespace,
    ambient,
    own,
    exported: own,
    names: () => inner.map((declaration) => declaration.name),
    stars: () => [],
  };
  const inner = entriesOf(body, outer, (next) => openNamespace(next, outer, ambient)).map(
    (entry) => entry.declaration,
  );
  return outer;
}

const moduleScopes = new WeakMap<SourceFile, Block>();

export function moduleScope(file: SourceFile): Block {
  let scope = moduleScopes.get(file);
  if (!scope) moduleScopes.set(file, (scope = new Block(file, file.chunks, file.dialect.ambient)));
  return scope;
}

/** The scope of the file that is being expanded. Its namespaces are never split, so that each declaration has one node. */
export function expandedScope(file: SourceFile): Block {
  expandedFiles.add(file);
  return moduleScope(file);
}

/** A file that neither imports nor exports, and whose declarations are therefore global. */
export const isScript = (file: SourceFile): boolean =>
  !file.chunks.some(({ start }) => /^(import|export)\b/.test(file.text.slice(start, start + 7)));
