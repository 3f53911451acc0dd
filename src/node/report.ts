import { codeFrameColumns } from "@babel/code-frame";
import type { ErrorCode, MacroError } from "../errors";
import { withRealNames } from "./components/component";

export interface Location {
  /** From 1. */
  readonly line: number;
  /** From 1, in UTF-16 units. */
  readonly column: number;
}

/** A macro error with its place in the file. */
export interface Diagnostic extends Location {
  readonly file: string;
  readonly code: ErrorCode;
  readonly message: string;
  readonly endLine: number;
  readonly endColumn: number;
}

export function locate(text: string, offset: number): Location {
  const lines = text.slice(text.startsWith("\uFEFF") ? 1 : 0, offset).split(/\r\n|[\n\r\u2028\u2029]/);
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

export function diagnose({ code, message, start, end }: MacroError, text: string, file: string): Diagnostic {
  const last = locate(text, end);
  const place = { ...locate(text, start), endLine: last.line, endColumn: last.column };
  return { file, ...place, code, message: withRealNames(message) };
}

export function codeFrame(
  { line, column, endLine, endColumn }: Diagnostic,
  text: string,
  color: boolean = false,
): string {
  const span = { start: { line, column }, end: { line: endLine, column: endColumn } };
  return codeFrameColumns(text.replace(/^\uFEFF/, ""), span, { forceColor: color });
}

/** What `expand` and the Node hosts throw. Its message ends in the place and a code frame. */
export class ExpansionError extends Error {
  // babel-plugin-macros rewords an error that has any other name.
  override readonly name = "MacroError";
  readonly code: ErrorCode;
  /** Every error in the file, in order. The message shows the first. */
  readonly diagnostics: readonly Diagnostic[];
  /** The files that were read, for a watcher: an edit to one of them may be the fix. */
  readonly dependencies: readonly string[];
  /** Paths where a file was sought in vain: creating one of them may be the fix. */
  readonly missing: readonly string[];

  constructor(
    errors: readonly [MacroError, ...MacroError[]],
    text: string,
    file: string,
    dependencies: readonly string[],
    missing: readonly string[] = [],
  ) {
    const first = diagnose(errors[0], text, file);
    super(`${first.message}\n\n${file}:${first.line}:${first.column}\n${codeFrame(first, text)}`);
    this.code = first.code;
    this.diagnostics = errors.map((error) => diagnose(error, text, file));
    this.dependencies = dependencies;
    this.missing = missing;
  }
}

/** For a runtime, which would print the engine's stack and every field of the error. */
export const withoutStack = ({ message }: ExpansionError): Error =>
  Object.assign(new Error(message), { stack: message });
