import { resolve } from "pathe";
import { TypeScriptChecker } from "../checker";
import type { Job } from "../engine";
import type { ParseCache } from "../read/modules/files";
import { componentOf, type Component } from "./components/component";
import { nodeDisk } from "./disk";
import { pluginOptions, type PluginOptions } from "./options";

const cache: ParseCache = new Map();
const checker = new TypeScriptChecker();

interface JobOptions extends PluginOptions {
  readonly filename?: string | null;
  readonly coverage?: boolean;
}

export interface FileJob extends Job {
  readonly component?: Component;
}

/** The job for a file's text, which in a component is the job for its scripts. */
export function fileJob(text: string, options: JobOptions): FileJob {
  const job = nodeJob(text, options);
  const component = componentOf(job.path, text);
  if (!component) return job;
  const { path, code, keepsStatements } = component;
  return { ...job, path, text: code, coverage: job.coverage || keepsStatements, hasMarkup: true, component };
}

/** A job on the real disk. Code that has no file is taken to be TSX in the working directory. */
export function nodeJob(text: string, options: JobOptions): Job {
  return {
    path: resolve(options.filename ?? "unknown.tsx"),
    text,
    disk: nodeDisk,
    cache,
    coverage: options.coverage,
    tsPattern: options.tsPattern,
    checker: pluginOptions(options).checker === false ? undefined : checker,
  };
}
