import { resolve } from "pathe";
import { expand } from "../node/expand";
import { ExpansionError } from "../node/report";
import { kindOf, readSource, shown } from "./files";
import { printDiagnostics, printDiff } from "./print";
import { UsageError } from "./terminal";

export function expandCommand(paths: readonly string[], flags: ReadonlySet<string>): number {
  const [given, extra] = paths;
  if (given === undefined || extra !== undefined) throw new UsageError("`expand` takes exactly one file.");
  if (kindOf(given) === "directory")
    throw new UsageError(`"${given}" is a folder, and \`expand\` takes one file.`);
  const path = resolve(given);
  const source = readSource(path);
  try {
    const { code } = expand(source, {
      filename: path,
      checker: !flags.has("no-checker"),
      tsPattern: flags.has("ts-pattern"),
    });
    if (flags.has("diff")) printDiff(shown(path), source, code);
    else process.stdout.write(code);
    return 0;
  } catch (error) {
    if (!(error instanceof ExpansionError)) throw error;
    const diagnostics = error.diagnostics.map((diagnostic) => ({ ...diagnostic, file: shown(path) }));
    printDiagnostics(process.stderr, diagnostics, source);
    return 1;
  }
}
