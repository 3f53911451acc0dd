import { structuredPatch } from "diff";
import { resolve } from "pathe";
import { mentionsMacros } from "../../read/macro-module";
import { expand } from "../expand";
import { codeFrame, ExpansionError, type Diagnostic } from "../report";
import { kindOf, readSource, shown, sourceFilesIn } from "./files";
import { counted, paint, showProgress, UsageError, usesColor } from "./terminal";

const { stdout, stderr } = process;

/** The expanded text, or every error in the file. */
function expandFile(path: string, source: string): string | readonly Diagnostic[] {
  try {
    return expand(source, { filename: path }).code;
  } catch (error) {
    if (!(error instanceof ExpansionError)) throw error;
    return error.diagnostics.map((diagnostic) => ({ ...diagnostic, file: shown(path) }));
  }
}

function print(stream: NodeJS.WriteStream, diagnostics: readonly Diagnostic[], source: string): void {
  for (const diagnostic of diagnostics) {
    const place = paint(stream, "bold", `${diagnostic.file}:${diagnostic.line}:${diagnostic.column}`);
    stream.write(`${place} ${diagnostic.message}\n${codeFrame(diagnostic, source, usesColor(stream))}\n\n`);
  }
}

function printDiff(name: string, before: string, after: string): void {
  const lines = [paint(stdout, "bold", `--- ${name}`), paint(stdout, "bold", `+++ ${name} (expanded)`)];
  for (const hunk of structuredPatch(name, name, before, after, undefined, undefined, { context: 3 }).hunks) {
    lines.push(
      paint(stdout, "cyan", `@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`),
    );
    lines.push(
      ...hunk.lines.map((line) =>
        line.startsWith("+")
          ? paint(stdout, "green", line)
          : line.startsWith("-")
            ? paint(stdout, "red", line)
            : line,
      ),
    );
  }
  stdout.write(`${lines.join("\n")}\n`);
}

export function expandCommand(paths: readonly string[], diff: boolean): number {
  const [given, extra] = paths;
  if (given === undefined || extra !== undefined) throw new UsageError("`expand` takes exactly one file.");
  if (kindOf(given) === "directory")
    throw new UsageError(`"${given}" is a folder, and \`expand\` takes one file.`);
  const path = resolve(given);
  const source = readSource(path);
  const result = expandFile(path, source);
  if (typeof result !== "string") print(stderr, result, source);
  else if (diff) printDiff(shown(path), source, result);
  else stdout.write(result);
  return typeof result === "string" ? 0 : 1;
}

export function checkCommand(paths: readonly string[], json: boolean): number {
  const files = sourceFilesIn(paths.length > 0 ? paths : ["."]);
  const errors: Diagnostic[] = [];
  let withMacros = 0;
  for (const [index, path] of files.entries()) {
    showProgress(`Checking ${index + 1}/${files.length} ${shown(path)}`);
    const source = readSource(path);
    if (!mentionsMacros(source)) continue;
    withMacros++;
    const result = expandFile(path, source);
    if (typeof result === "string") continue;
    errors.push(...result);
    showProgress();
    if (!json) print(stdout, result, source);
  }
  showProgress();
  const summary = `${errors.length > 0 ? counted(errors.length, "error") : "No errors"} in ${counted(withMacros, "file")} with macros, of ${files.length} checked.`;
  stdout.write(
    `${json ? JSON.stringify({ files: files.length, filesWithMacros: withMacros, errors }, null, 2) : paint(stdout, errors.length > 0 ? "red" : "green", summary)}\n`,
  );
  return errors.length > 0 ? 1 : 0;
}
