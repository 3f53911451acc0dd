import { TypeScriptChecker } from "../checker";
import type { MacroError } from "../errors";
import { hasWork, PATTERN_MACRO } from "../read/macro-module";
import { checkFile } from "../node/check";
import { fileJob } from "../node/job";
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
  private readonly checker: TypeScriptChecker | undefined;

  constructor(private readonly flags: ReadonlySet<string>) {
    this.checker = flags.has("no-checker") ? undefined : new TypeScriptChecker({ once: true });
  }

  file(path: string, text: string): FileResult {
    const { flags, checker } = this;
    this.countChains(path, text);
    const portable = flags.has("portable") || flags.has("fix");
    const { errors, warning, mend } = checkFile(path, text, { checker, portable });
    if (warning !== undefined) this.warnings.add(warning);
    if (!flags.has("fix") || !mend) return { errors };
    const mending = mend();
    if (mending.kind === "blocked") return { errors: mending.errors };
    if (mending.kind === "unsound")
      return { errors: mending.findings.map(({ withoutEdits }) => withoutEdits) };
    try {
      replaceSource(path, text, mending.text);
      return { errors: [], fixed: mending.findings.length };
    } catch (error) {
      if (!(error instanceof Unwritable)) throw error;
      this.warnings.add(`${shown(path)} was not fixed: ${error.message}.`);
      return { errors };
    }
  }

  private countChains(path: string, text: string): void {
    const tsPattern = this.flags.has("ts-pattern");
    if (!tsPattern && !text.includes(PATTERN_MACRO)) return;
    this.chains.add({ ...fileJob(text, { filename: path }), checker: this.checker, tsPattern }, shown(path));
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
