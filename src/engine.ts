import { isStackOverflow, macroError, MacroError, type Place } from "./errors";
import { TreeChanged, type Plan } from "./plan/nodes";
import { Planner, type PlanOptions } from "./plan/planner";
import type { FileSystem } from "./read/file-system";
import { mentionsMacros, PATTERN_MACRO } from "./read/macro-module";
import { Files, type ParseCache } from "./read/modules/files";
import { TypeReader } from "./read/reader";
import { ParseFailure } from "./read/syntax/parse";
import { SourceFile, WrongPiece } from "./read/syntax/source-file";
import { Unreadable } from "./read/unreadable";

export interface Job extends PlanOptions {
  /** Absolute, with forward slashes. */
  readonly path: string;
  readonly text: string;
  readonly disk: FileSystem;
  readonly cache?: ParseCache;
  /** Keep callbacks whole and generated branches out of sight, so that coverage counts the code as written. */
  readonly coverage?: boolean;
}

/** What a watcher has to follow to know when an outcome is stale. */
export interface Watched {
  /** Every file that was read, also on the way to an error. */
  readonly dependencies: readonly string[];
  /** Paths where a file was sought in vain. */
  readonly missing: readonly string[];
}

export type Outcome<T> = Watched &
  (
    | { readonly result: T; readonly errors?: undefined }
    | { readonly errors: readonly [MacroError, ...MacroError[]] }
  );

/** The place for an error about a whole file. */
export function importOfMacros(text: string): Place {
  const start = Math.max(0, text.indexOf("enum-forward/"));
  return { start, end: start + "enum-forward".length };
}

function asMacroError(error: unknown, text: string): MacroError {
  const imported = importOfMacros(text);
  if (error instanceof MacroError) return error;
  if (error instanceof ParseFailure)
    return macroError("syntax-error", { start: error.offset, end: error.offset + 1 }, error.message);
  if (error instanceof TreeChanged) return macroError("tree-changed", error.node);
  if (error instanceof Unreadable) return error.toMacroError(imported, "this file");
  if (isStackOverflow(error))
    return macroError(
      "too-large",
      imported,
      "This file, or a type that it uses, nests too deeply for the host's stack",
    );
  throw error;
}

/** Plans the expansion of one file and hands the plan to a host's writer, which must change nothing if it throws. */
export function expandWith<T>(job: Job, write: (plan: Plan) => T): Outcome<T> {
  const outcome = expandText(job, write);
  if (!outcome.errors || !(job.tsPattern || job.text.includes(PATTERN_MACRO))) return outcome;
  // The library does what a compiled chain would, so no chain is worth an error.
  const leavesChains = `the file does not build with it compiled (${outcome.errors[0].code})`;
  const retried = expandText({ ...job, leavesChains }, write);
  if (!retried.errors || !job.tsPattern) return retried;
  // A file without the macros need not be read at all, and so gets an empty plan.
  const text = mentionsMacros(job.text) ? job.text : "";
  return expandText({ ...job, text, leavesChains, tsPattern: false }, write);
}

function expandText<T>(job: Job, write: (plan: Plan) => T): Outcome<T> {
  try {
    return expandFile(job, new SourceFile(job.path, job.text), write);
  } catch (error) {
    if (!(error instanceof WrongPiece)) throw error;
    return expandFile(job, new SourceFile(job.path, job.text, { isWhole: true }), write);
  }
}

function expandFile<T>(job: Job, entry: SourceFile, write: (plan: Plan) => T): Outcome<T> {
  const files = new Files(job.disk, entry, job.cache);
  const watched = (): Watched => ({ dependencies: [...files.read], missing: [...files.missing] });
  const run = (selfContained: boolean): Outcome<T> => {
    const planner = new Planner(new TypeReader(files), selfContained, job);
    const [first, ...others] = planner.errors;
    if (first) return { errors: [first, ...others], ...watched() };
    try {
      return { result: write(planner.plan()), ...watched() };
    } catch (error) {
      if (error instanceof TreeChanged && !selfContained) return run(true);
      throw error;
    }
  };
  try {
    return run(job.coverage === true);
  } catch (error) {
    return { errors: [asMacroError(error, job.text)], ...watched() };
  }
}
