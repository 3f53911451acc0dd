import { parse, type ParserPlugin } from "@babel/parser";
import type * as t from "@babel/types";
import { isStackOverflow } from "../../errors";
import type { Comment } from "./comments";
import { hideFlowTypes } from "./flow";

export interface Dialect {
  readonly typescript: boolean;
  readonly jsx: boolean;
  readonly ambient: boolean;
}

export class ParseFailure extends Error {
  constructor(
    reason: string,
    readonly offset: number,
  ) {
    super(reason.replace(/\.? \(\d+:\d+\)$/, ""));
  }
}

export function dialectOf(path: string): Dialect {
  const typescript = !/\.[cm]?jsx?$/.test(path);
  return { typescript, jsx: !/\.[cm]?ts$/.test(path), ambient: /\.d\.([^./]+\.)?[cm]?ts$/.test(path) };
}

// The parser recovers from these too, but by guessing at what was meant.
const BROKEN_SYNTAX = /^(Missing(Semicolon|CatchOrFinally)|UnexpectedToken|Unterminated)/;

const FLOW: ParserPlugin = ["flow", { all: true }];
const STANDARD: ParserPlugin[] = ["decoratorAutoAccessors", "deprecatedImportAssert"];
const PROPOSALS: ParserPlugin[] = [
  ...STANDARD,
  "asyncDoExpressions",
  "decimal",
  "deferredImportEvaluation",
  "destructuringPrivate",
  ["discardBinding", { syntaxType: "void" }],
  "doExpressions",
  "exportDefaultFrom",
  "functionBind",
  "functionSent",
  "importReflection",
  "moduleBlocks",
  ["optionalChainingAssign", { version: "2023-07" }],
  "partialApplication",
  "sourcePhaseImports",
  "throwExpressions",
];

/** White space to TypeScript and to SWC, but not to the parser. */
const OTHER_SPACE = /[\u0085\u200b]/;

interface Attempt {
  readonly plugins: ParserPlugin[];
  readonly sourceType: "module" | "script";
}

/** The forms of the pipeline proposal exclude each other. */
function pipelinesIn(text: string): ParserPlugin[][] {
  if (!text.includes("|>")) return [["recordAndTuple", "v8intrinsic"]];
  const topics = (["%", "#", "^", "^^", "@@"] as const).filter((token) => text.includes(token));
  return [
    ...topics.map((topicToken): ParserPlugin[] => [["pipelineOperator", { proposal: "hack", topicToken }]]),
    [["pipelineOperator", { proposal: "fsharp" }]],
  ];
}

/** The ways to read a text, the likeliest first. Whatever a host can be set to parse is among them. */
function* attemptsAt(text: string, dialect: Dialect): Generator<Attempt> {
  const jsx: ParserPlugin[] = dialect.jsx ? ["jsx"] : [];
  const typescript: ParserPlugin = ["typescript", { dts: dialect.ambient }];
  // A host can be set to read types in a `.js` file, or be given no telling file name.
  const languages: ParserPlugin[][] = dialect.typescript
    ? [[typescript, ...jsx], dialect.jsx ? [typescript] : [typescript, "jsx"]]
    : [jsx, [typescript, ...jsx], [FLOW, ...jsx]];
  for (const language of languages)
    yield { plugins: [...language, "decorators", ...STANDARD], sourceType: "module" };
  const decorators: ParserPlugin[] = text.includes("@")
    ? ["decorators-legacy", "decorators"]
    : ["decorators"];
  for (const language of languages)
    for (const decorator of decorators)
      for (const pipeline of pipelinesIn(text))
        yield { plugins: [...language, decorator, ...pipeline, ...PROPOSALS], sourceType: "module" };
  // Only a script can have `await` as a name, or an HTML comment.
  for (const language of languages)
    yield { plugins: [...language, "decorators", ...STANDARD], sourceType: "script" };
}

function parseWith(text: string, offset: number, { plugins, sourceType }: Attempt): t.File {
  const file = parse(text, {
    sourceType,
    startIndex: offset,
    attachComment: false,
    // A statement is parsed apart from its neighbours, and judging the program is the host's job.
    errorRecovery: true,
    allowUndeclaredExports: true,
    allowReturnOutsideFunction: true,
    plugins,
  });
  const broken = file.errors?.find((error) => BROKEN_SYNTAX.test(error.reasonCode));
  if (broken) throw broken;
  if (plugins.includes(FLOW)) hideFlowTypes(file.program);
  return file;
}

function failureOf(error: unknown, offset: number): ParseFailure {
  if (isStackOverflow(error)) throw error;
  // While it recovers from an error, the parser can also trip over its own state, or throw no error object.
  const { name, message, loc } = Object(error) as Error & { loc?: { index: number } };
  return new ParseFailure(name === "SyntaxError" ? message : "Unexpected token", loc?.index ?? offset);
}

function parseOnce(text: string, offset: number, dialect: Dialect): t.File | ParseFailure {
  let furthest: ParseFailure | undefined;
  for (const attempt of attemptsAt(text, dialect)) {
    try {
      return parseWith(text, offset, attempt);
    } catch (error) {
      const failure = failureOf(error, offset);
      if (OTHER_SPACE.test(text.charAt(failure.offset - offset))) return failure;
      // A reading that fails within the same line is no better, and its message is about syntax that was not meant.
      const gained = furthest && text.slice(furthest.offset - offset, failure.offset - offset);
      if (gained === undefined || gained.includes("\n")) furthest = failure;
    }
  }
  return furthest as ParseFailure;
}

function parseFile(text: string, offset: number, dialect: Dialect): t.File | ParseFailure {
  for (;;) {
    const result = parseOnce(text, offset, dialect);
    const at = result instanceof ParseFailure ? result.offset - offset : -1;
    if (!OTHER_SPACE.test(text.charAt(at))) return result;
    text = `${text.slice(0, at)} ${text.slice(at + 1)}`;
  }
}

/** Parses a piece of a file that starts at `offset`, so that nodes carry their place in the whole file. */
export function parseProgram(text: string, offset: number, dialect: Dialect): t.Program {
  const file = parseFile(text, offset, dialect);
  if (file instanceof ParseFailure) throw file;
  return file.program;
}

/** The comments of a whole file; none where it cannot be parsed. */
export function parseComments(source: string, dialect: Dialect): Comment[] {
  const skipped = source.startsWith("\uFEFF") ? 1 : 0;
  const file = parseFile(source.slice(skipped), skipped, dialect);
  const comments = file instanceof ParseFailure ? [] : (file.comments ?? []);
  return comments.map(({ start = 0, end = 0 }) => ({ start, end, text: source.slice(start, end) }));
}
