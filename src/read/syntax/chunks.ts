import { WIDE } from "./lookback";
import { unlessUnsure, Unsure, type Scanner } from "./scanner";

/** What the first words of a declaration say, before it is parsed. */
export interface Head {
  /** `interface`, `class`, `const`, `import`, `export` for a list, `global`, and so on. */
  readonly keyword: string;
  /** Absent where the statement may declare several names, or none. */
  readonly name?: string;
  readonly exported: boolean;
  readonly isDefault: boolean;
}

/** A run of whole statements, of which only the first can be a declaration. */
export interface Chunk {
  readonly start: number;
  end: number;
  head?: Head;
  /** Where the first pair of braces opens and closes: the body of a namespace. */
  braces?: readonly [number, number];
}

const LETTER = `[\\w$${WIDE}]`;
const NAME = `[A-Za-z_$${WIDE}]${LETTER}*(?![\\w$\\\\${WIDE}])`;
/** White space within a line. */
const GAP = "[^\\S\\n\\r\\u2028\\u2029]";
const HEAD = new RegExp(
  `(export\\s+(default\\s+)?)?(?:declare${GAP}+)?(?:` +
    `(?:abstract${GAP}+|async${GAP}+|const\\s+(?=enum\\s))?(class|function|enum)(?:\\s*\\*\\s*|\\s+)(?!(?:extends|implements)(?!${LETTER}))(${NAME})` +
    `|(interface|type|namespace|module)${GAP}+(?!(?:in|instanceof|as|satisfies|function|class|const|var|enum)(?!${LETTER}))(${NAME})` +
    `|(const|let|var|using|await${GAP}+using)(?:\\s+(?!enum(?!${LETTER}))(${NAME})|\\s*(?=[[{]))` +
    `|(module)${GAP}*(?=["'])|(global)\\s*(?=\\{))` +
    `|(import)(?!${LETTER}|\\s*[(./])|(export)(?!${LETTER})(?:\\s+default(?:\\s+(?:abstract|async))?\\s+(?:class|function)|\\s+import)?(?!${LETTER})`,
  "y",
);
const KEYWORDS =
  "export|import|declare|abstract|async|class|function|enum|interface|type|namespace|module|const|let|var|using|await|global";
const KEYWORD = new RegExp(`(?:${KEYWORDS})\\b`, "y");
/** Everything at the top level that neither opens something nor can start a declaration. */
const FILLER = new RegExp(
  `(?:[^\\w$${WIDE}\\u0085\\u200b{}()[\\]"'\`/<@,\\\\.#]+|[.#]${LETTER}*|(?!(?:${KEYWORDS})(?!${LETTER}))${LETTER}+)*`,
  "y",
);
/** A comment between a declaration's first words hides them from the pattern. */
const COMMENT_AHEAD = /[\s*]*\/[/*]/y;
/** Where one of these stands, splitting a statement at its spaces and signs does not give its names. */
const HIDES_NAMES = /\\u|[^\S\0-\xa0]|[\u0085\u200b]/;
const CONTINUES =
  /(?:[=(,:?|&+*<~^%-]|=>|(?:^|[^\w$.])(?:as|new|extends|typeof|keyof|in|instanceof|await|throw|default))$/;
const NEEDS_BODY = /(?:^|[^\w$.])(?:else|do|export|declare)$/;
const AS_CONST = /^[ )\]}]as const(?:\s|;|$)/;
const LINE_BREAK = /[\n\r\u2028\u2029]/;

/** The head of the declaration at `at`, and the offset after it. */
function readHead(text: string, at: number): { head: Head; end: number } | undefined {
  HEAD.lastIndex = at;
  const match = HEAD.exec(text);
  if (!match) return undefined;
  const keyword = match[3] ?? match[5] ?? match[7] ?? match[9] ?? match[10] ?? match[11] ?? "export";
  const name = match[4] ?? match[6] ?? match[8];
  const exported = match[1] !== undefined || keyword === "export";
  return { head: { keyword, name, exported, isDefault: match[2] !== undefined }, end: HEAD.lastIndex };
}

/** The head of a statement that is parsed already, where it names what is declared. Otherwise the tree tells best. */
export function headAt(text: string, at: number): { head: Head } | undefined {
  const found = readHead(text, at);
  return found?.head.name === undefined ? undefined : found;
}

export const declaresVariables = (head: Head): boolean => /^(?:const|let|var|.*using)$/.test(head.keyword);

/** The head of a statement that has to be parsed for its names. */
const UNKNOWN: Head = { keyword: "unknown", exported: false, isDefault: false };

function hidesNames(text: string, start: number, end: number, head: Head): boolean {
  return !head.name && !/^(?:module|global)$/.test(head.keyword) && HIDES_NAMES.test(text.slice(start, end));
}

/**
 * Cuts `text[from, to)` before each declaration, so that only those asked for need parsing.
 * Gives undefined where it is not sure of the cuts.
 */
export function splitIntoChunks(
  text: string,
  from: number,
  to: number,
  scanner: Scanner,
): Chunk[] | undefined {
  const chunks = unlessUnsure(() => split(text, from, to, scanner));
  for (const chunk of chunks ?? [])
    if (chunk.head && hidesNames(text, chunk.start, chunk.end, chunk.head)) chunk.head = UNKNOWN;
  return chunks;
}

function split(text: string, from: number, to: number, scanner: Scanner): Chunk[] {
  let current: Chunk = { start: from, end: to };
  const chunks = [current];
  let at = from;
  const code = from === 0 ? (/^\uFEFF?(?:#!.*)?/.exec(text)?.[0].length ?? 0) : from;
  for (at = Math.max(at, code); ;) {
    FILLER.lastIndex = at;
    FILLER.test(text);
    at = FILLER.lastIndex;
    if (at >= to) return chunks;
    const character = text.charAt(at);
    if (character === ",") {
      // Perhaps a second variable, whose name the head does not show.
      if (current.head?.name && declaresVariables(current.head))
        current.head = { ...current.head, name: undefined };
      at++;
    } else if (character < "a" || character > "z") {
      const end = scanner.skip(at);
      if (character === "{") current.braces ??= [at + 1, end - 1];
      at = end;
    } else if (character === "c" && AS_CONST.test(text.slice(Math.max(0, at - 4), at + 6)))
      at += "const".length;
    else {
      const found = readHead(text, at);
      if (
        found &&
        startsStatement(text, at, Math.max(code, scanner.lookback.endOfTokenBefore(at)), code, current)
      ) {
        current.end = at;
        chunks.push((current = { start: at, end: to, head: found.head }));
        at = COMMENT_AHEAD.lastIndex = found.end;
        if (found.head.keyword === "export" && COMMENT_AHEAD.test(text)) throw new Unsure();
      } else {
        KEYWORD.lastIndex = at;
        if (!KEYWORD.test(text)) throw new Unsure();
        at = COMMENT_AHEAD.lastIndex = KEYWORD.lastIndex;
        if (COMMENT_AHEAD.test(text)) throw new Unsure();
      }
    }
  }
}

function startsStatement(
  text: string,
  at: number,
  previousEnd: number,
  first: number,
  current: Chunk,
): boolean {
  if (previousEnd === first) return true;
  const before = text.slice(Math.max(first, previousEnd - 12), previousEnd);
  if (before.endsWith(";")) return true;
  const isOnNewLine = LINE_BREAK.test(text.slice(previousEnd, at));
  // `import type X` and `export type { X }` hold a keyword that declares nothing.
  if (!isOnNewLine && /\b(?:import|export)$/.test(before) && !current.head?.name) return false;
  if (CONTINUES.test(before) && !/(?:\+\+|--)$/.test(before)) return false;
  if (before.endsWith("}") || (isOnNewLine && !NEEDS_BODY.test(before))) return true;
  throw new Unsure();
}
