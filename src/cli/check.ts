import { auditFile, type Audit } from "../audit/audit";
import { applyEdits } from "../audit/options";
import { TypeScriptChecker } from "../checker";
import { expandWith, importOfMacros } from "../engine";
import { macroError, type MacroError } from "../errors";
import { hasWork, mentionsMacros, PATTERN_MACRO } from "../read/macro-module";
import { componentErrors } from "../node/components/errors";
import { fileJob, type FileJob } from "../node/job";
import { diagnose, type Diagnostic } from "../node/report";
import { ChainCount } from "./chains";
import { readSource, replaceSource, shown, sourceFilesIn, Unwritable } from "./files";
import { printDiagnostics } from "./print";
import { counted, paint, showProgress, UsageError } from "./terminal";

const { stdout, stderr } = process;

interface FileResult {
  readonly errors: readonly MacroError[];
  /** The number of calls that were given options. */
  readonly fixed?: number;
}

class Check {
  readonly warnings = new Set<string>();
  readonly chains = new ChainCount();
  private readonly checker = new TypeScriptChecker({ once: true });

  constructor(private readonly flags: ReadonlySet<string>) {}

  file(path: string, text: string): FileResult {
    this.countChains(path, text);
    if (!mentionsMacros(text)) return { errors: [] };
    const { component } = this.job(path, text);
    if (!component) return this.script(path, text);
    // The name of the package may stand in its markup alone.
    if (!mentionsMacros(component.code)) return { errors: [] };
    const errors = componentErrors(component);
    return errors.length > 0 ? { errors } : this.script(path, text);
  }

  private countChains(path: string, text: string): void {
    const tsPattern = this.flags.has("ts-pattern");
    if (!tsPattern && !text.includes(PATTERN_MACRO)) return;
    const checker = this.flags.has("no-checker") ? undefined : this.checker;
    this.chains.add({ ...this.job(path, text), checker, tsPattern }, shown(path));
  }

  private script(path: string, text: string): FileResult {
    const { flags } = this;
    if (flags.has("no-checker"))
      return {
        errors: expandWith(fileJob(text, { filename: path, checker: false }), () => undefined).errors ?? [],
      };
    const audit = auditFile(this.job(path, text));
    const isStrict = flags.has("portable") || flags.has("fix");
    const findings = audit.findings
      .map(({ error }) => error)
      .filter(({ code }) => isStrict || code === "misread");
    const errors = [...audit.errors, ...findings];
    const cause = audit.unavailable?.advice;
    if (cause !== undefined && errors.length === 0) {
      if (isStrict) errors.push(macroError("no-checker", importOfMacros(text), cause));
      else this.warnings.add(`the calls were not held against \`tsc\`. ${cause}`);
    }
    if (!flags.has("fix") || findings.length === 0) return { errors };
    const mended = this.mended(path, text, audit);
    if (typeof mended !== "string") return { errors: mended };
    try {
      replaceSource(path, text, mended);
      return { errors: [], fixed: findings.length };
    } catch (error) {
      if (!(error instanceof Unwritable)) throw error;
      this.warnings.add(`${shown(path)} was not fixed: ${error.message}.`);
      return { errors };
    }
  }

  private job(path: string, text: string): FileJob & { checker: TypeScriptChecker } {
    return { ...fileJob(text, { filename: path }), checker: this.checker };
  }

  /** The text with every finding mended, or the errors that stand in the way. */
  private mended(path: string, text: string, { errors, findings }: Audit): string | MacroError[] {
    const unmendable = findings.filter(({ edits }) => !edits).map(({ error }) => error);
    if (errors.length + unmendable.length > 0) return [...errors, ...unmendable];
    const before = this.checker.countErrors(this.job(path, text));
    const result = applyEdits(
      text,
      findings.flatMap(({ edits }) => edits ?? []),
    );
    const job = this.job(path, result);
    const isSound =
      !expandWith({ ...job, checker: undefined }, () => undefined).errors &&
      auditFile(job).findings.length === 0;
    if (isSound && this.checker.countErrors(job) <= before) return result;
    return findings.map(({ withoutEdits }) => withoutEdits);
  }
}

export function checkCommand(paths: readonly string[], flags: ReadonlySet<string>): number {
  if (flags.has("no-checker") && (flags.has("fix") || flags.has("portable")))
    throw new UsageError("`--fix` and `--portable` need the checker. Remove `--no-checker`.");
  const files = sourceFilesIn(paths.length > 0 ? paths : ["."]);
  const [json, check] = [flags.has("json"), new Check(flags)];
  const errors: Diagnostic[] = [];
  const fixed: string[] = [];
  let withMacros = 0;
  for (const [index, path] of files.entries()) {
    showProgress(`Checking ${index + 1}/${files.length} ${shown(path)}`);
    const text = readSource(path);
    if (!hasWork(text, { tsPattern: flags.has("ts-pattern") })) continue;
    withMacros++;
    const result = check.file(path, text);
    const found = [...result.errors]
      .sort((a, b) => a.start - b.start)
      .map((error) => diagnose(error, text, shown(path)));
    errors.push(...found);
    if (result.fixed) fixed.push(shown(path));
    if (json || (found.length === 0 && !result.fixed)) continue;
    showProgress();
    printDiagnostics(stdout, found, text);
    if (result.fixed) stdout.write(`Fixed ${counted(result.fixed, "call")} in ${shown(path)}\n`);
  }
  showProgress();
  for (const warning of check.warnings) stderr.write(`enum-forward: ${warning}\n`);
  const { chains } = check;
  if (chains.total > 0 && !json) stdout.write(String(chains));
  const report = {
    files: files.length,
    filesWithMacros: withMacros,
    errors,
    ...(chains.total > 0 && { chains }),
    ...(flags.has("fix") && { fixed }),
  };
  const total = errors.length > 0 ? counted(errors.length, "error") : "No errors";
  const summary = `${total} in ${counted(withMacros, "file")} with macros, of ${files.length} checked.`;
  stdout.write(
    `${json ? JSON.stringify(report, null, 2) : paint(stdout, errors.length > 0 ? "red" : "green", summary)}\n`,
  );
  return errors.length > 0 ? 1 : 0;
}
