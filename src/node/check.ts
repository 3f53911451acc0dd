/** What `enum-forward check` and the ESLint rule find in one file, and how they mend it. */
import { auditFile, type Audit, type Finding } from "../audit/audit";
import { applyEdits } from "../audit/options";
import type { TypeScriptChecker } from "../checker";
import { expandWith, importOfMacros, type Job } from "../engine";
import { macroError, type MacroError } from "../errors";
import { mentionsMacros } from "../read/macro-module";
import { componentErrors } from "./components/errors";
import { fileJob } from "./job";

export interface CheckOptions {
  /** Without one, the reader works alone. */
  readonly checker: TypeScriptChecker | undefined;
  /** Also report the calls that need the checker. */
  readonly portable: boolean;
}

export interface FileCheck {
  /** Everything to report, which includes the errors of some or all findings. */
  readonly errors: readonly MacroError[];
  /** Why the calls were not held against `tsc`, where that is no error. */
  readonly warning?: string;
  /** Present where a finding is among the errors. It runs the checker again, so it waits to be called. */
  readonly mend?: () => Mending;
}

/** The text with every finding mended, or the errors that stand in the way. */
export type Mending =
  | { readonly kind: "mended"; readonly text: string; readonly findings: readonly Finding[] }
  /** The file has errors that no options mend. */
  | { readonly kind: "blocked"; readonly errors: readonly MacroError[] }
  /** The options were tried, and did not do. Each finding now has its `withoutEdits` to report. */
  | { readonly kind: "unsound"; readonly findings: readonly Finding[] };

const readerErrors = (job: Job): readonly MacroError[] =>
  expandWith({ ...job, checker: undefined }, () => undefined).errors ?? [];

function mending(
  path: string,
  text: string,
  checker: TypeScriptChecker,
  { errors, findings }: Audit,
): Mending {
  const unmendable = findings.filter(({ edits }) => !edits).map(({ error }) => error);
  if (errors.length + unmendable.length > 0) return { kind: "blocked", errors: [...errors, ...unmendable] };
  const before = checker.countErrors(fileJob(text, { filename: path }));
  const result = applyEdits(
    text,
    findings.flatMap(({ edits }) => edits ?? []),
  );
  const job = { ...fileJob(result, { filename: path }), checker };
  const isSound =
    readerErrors(job).length === 0 &&
    auditFile(job).findings.length === 0 &&
    checker.countErrors(job) <= before;
  return isSound ? { kind: "mended", text: result, findings } : { kind: "unsound", findings };
}

/** `text` need not be what the disk has at `path`. */
export function checkFile(path: string, text: string, { checker, portable }: CheckOptions): FileCheck {
  if (!mentionsMacros(text)) return { errors: [] };
  const job = fileJob(text, { filename: path });
  // The name of the package may stand in a component's markup alone.
  if (!mentionsMacros(job.text)) return { errors: [] };
  const inComponent = job.component ? componentErrors(job.component) : [];
  if (inComponent.length > 0) return { errors: inComponent };
  if (!checker) return { errors: readerErrors(job) };

  const audit = auditFile({ ...job, checker });
  const found = audit.findings.map(({ error }) => error).filter(({ code }) => portable || code === "misread");
  const errors = [...audit.errors, ...found];
  if (found.length > 0) return { errors, mend: () => mending(path, text, checker, audit) };
  const cause = audit.unavailable?.advice;
  if (cause === undefined || errors.length > 0) return { errors };
  return portable
    ? { errors: [macroError("no-checker", importOfMacros(text), cause)] }
    : { errors, warning: `the calls were not held against \`tsc\`. ${cause}` };
}
