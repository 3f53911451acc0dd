import { parse, type ParserPlugin } from "@babel/parser";
import type * as t from "@babel/types";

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

function parseWith(text: string, offset: number, plugins: ParserPlugin[]): t.Program {
  const file = parse(text, {
    sourceType: "module",
    startIndex: offset,
    attachComment: false,
    // A statement is parsed apart from its neighbours, and judging the program is the host's job.
    errorRecovery: true,
    allowUndeclaredExports: true,
    allowReturnOutsideFunction: true,
    plugins: [...plugins, "decorators", "decoratorAutoAccessors", "deprecatedImportAssert"],
  });
  const broken = file.errors?.find((error) => BROKEN_SYNTAX.test(error.reasonCode));
  if (broken) throw broken;
  return file.program;
}

/** Parses a piece of a file that starts at `offset`, so that nodes carry their place in the whole file. */
export function parseProgram(text: string, offset: number, dialect: Dialect): t.Program {
  const jsx: ParserPlugin[] = dialect.jsx ? ["jsx"] : [];
  const typescript: ParserPlugin = ["typescript", { dts: dialect.ambient }];
  // A host can be set to read types in a `.js` file, or be given no telling file name.
  const attempts: ParserPlugin[][] = dialect.typescript
    ? [[typescript, ...jsx], ...(dialect.jsx ? [[typescript]] : [[typescript, "jsx" as const]])]
    : [jsx, [typescript, ...jsx], ["flow", ...jsx]];
  let failure: ParseFailure | undefined;
  for (const plugins of attempts) {
    try {
      return parseWith(text, offset, plugins);
    } catch (error) {
      const { name, message, loc } = error as Error & { loc?: { index: number } };
      if (name !== "SyntaxError") throw error;
      failure ??= new ParseFailure(message, loc?.index ?? offset);
    }
  }
  throw failure as ParseFailure;
}
