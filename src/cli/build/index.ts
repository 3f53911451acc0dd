import { resolve } from "pathe";
import { nodeDisk } from "../../node/disk";
import { shown } from "../files";
import { printDiagnostics } from "../print";
import { counted, paint, showProgress, UsageError } from "../terminal";
import { Output, realPathOf } from "./output";
import { Tree } from "./tree";

const { stdout, stderr } = process;

/** Polling also sees type files outside the tree, and those whose folder does not exist yet. */
const POLL_MILLISECONDS = 200;

const isSystemError = (error: unknown): error is NodeJS.ErrnoException =>
  error instanceof Error && "syscall" in error;

/** Writes nothing unless every file expands, so that the output is always that of one state of the sources. */
function build(tree: Tree, output: Output): number {
  try {
    const { files, failures } = tree.contents();
    showProgress();
    for (const { diagnostics, source } of failures) printDiagnostics(stderr, diagnostics, source);
    const errors = failures.flatMap(({ diagnostics }) => diagnostics).length;
    if (errors > 0) {
      stderr.write(`${paint(stderr, "red", `${counted(errors, "error")}. Nothing was written.`)}\n`);
      return 1;
    }
    const changes = output.update(files);
    const summary = `Built ${counted(files.size, "file")} in ${shown(output.root)}, with ${counted(changes, "change")}.`;
    stdout.write(`${paint(stdout, "green", summary)}\n`);
    return 0;
  } catch (error) {
    if (!isSystemError(error)) throw error;
    showProgress();
    stderr.write(`enum-forward: ${error.message}. Check the path and its permissions, and build again.\n`);
    return 1;
  }
}

function watch(tree: Tree, output: Output): void {
  stdout.write("Watching for changes.\n");
  setInterval(() => {
    try {
      if (tree.hasChanged()) build(tree, output);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      showProgress();
      stderr.write(`enum-forward: ${error.message}\n`);
    }
  }, POLL_MILLISECONDS);
}

export function buildCommand(paths: readonly string[], flags: ReadonlySet<string>, outDir?: string): number {
  const [given, extra] = paths;
  if (given === undefined || extra !== undefined || !outDir)
    throw new UsageError("`build` takes one folder and `--out-dir`, as in `build src --out-dir expanded`.");
  if (nodeDisk.kindOf(resolve(given)) !== "directory") throw new UsageError(`There is no folder "${given}".`);
  const sources = realPathOf(resolve(given));
  const output = new Output(outDir, sources);
  const tree = new Tree(sources, output.root, !flags.has("no-checker"));
  const status = build(tree, output);
  if (flags.has("watch")) watch(tree, output);
  return status;
}
