import type { BabelFile } from "@babel/core";
import { expandWith } from "../../engine";
import { hasWork, MACRO_MODULE } from "../../read/macro-module";
import { macroError } from "../../errors";
import { writeBabel } from "../../write/babel";
import { applyChanges } from "./apply";
import { nodeJob } from "../../node/job";
import type { PluginOptions } from "../../node/options";
import { ExpansionError } from "../../node/report";

const EXPANDED = Symbol.for("enum-forward.expanded");

function measuresCoverage({ opts }: BabelFile): boolean {
  return (opts.plugins ?? []).some((plugin) => {
    const { key = "" } = plugin as { key?: string };
    return key.includes("istanbul");
  });
}

/** Expands every macro of the file, once, however many imports and plugins ask for it. */
export function expandBabelFile(
  file: BabelFile & { [EXPANDED]?: boolean },
  options: PluginOptions | undefined,
): void {
  if (file[EXPANDED]) return;
  file[EXPANDED] = true;
  const { path: program } = file;
  const text = file.code as string | undefined;
  if (!text || !hasWork(text, options ?? {})) {
    const imported = program.node.body.find(
      (node) => node.type === "ImportDeclaration" && MACRO_MODULE.test(node.source.value),
    );
    if (imported) throw macroError("tree-changed", imported);
    return;
  }
  const job = nodeJob(text, {
    checker: options?.checker,
    tsPattern: options?.tsPattern,
    filename: file.opts.filename,
    coverage: measuresCoverage(file),
  });
  const outcome = expandWith(job, (plan) => writeBabel(plan, program.node));
  if (outcome.errors)
    throw new ExpansionError(outcome.errors, text, job.path, outcome.dependencies, outcome.missing);
  applyChanges(program, outcome.result);
  Object.assign(file.metadata, { enumForward: { dependencies: outcome.dependencies } });
}
