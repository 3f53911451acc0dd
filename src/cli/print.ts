import { structuredPatch } from "diff";
import { codeFrame, type Diagnostic } from "../node/report";
import { paint, usesColor } from "./terminal";

const { stdout } = process;

export function printDiagnostics(
  stream: NodeJS.WriteStream,
  diagnostics: readonly Diagnostic[],
  source: string,
): void {
  for (const diagnostic of diagnostics) {
    const place = paint(stream, "bold", `${diagnostic.file}:${diagnostic.line}:${diagnostic.column}`);
    stream.write(`${place} ${diagnostic.message}\n${codeFrame(diagnostic, source, usesColor(stream))}\n\n`);
  }
}

export function printDiff(name: string, before: string, after: string): void {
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
