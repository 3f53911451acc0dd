import { resolve } from "pathe";
import { TypeScriptChecker } from "../checker";
import type { Job } from "../engine";
import type { ParseCache } from "../read/modules/files";
import { nodeDisk } from "./disk";
import { pluginOptions, type PluginOptions } from "./options";

const cache: ParseCache = new Map();
const checker = new TypeScriptChecker();

interface JobOptions extends PluginOptions {
  readonly filename?: string | null;
  readonly coverage?: boolean;
}

/** A job on the real disk. Code that has no file is taken to be TSX in the working directory. */
export function nodeJob(text: string, options: JobOptions): Job {
  return {
    path: resolve(options.filename ?? "unknown.tsx"),
    text,
    disk: nodeDisk,
    cache,
    coverage: options.coverage,
    checker: pluginOptions(options).checker === false ? undefined : checker,
  };
}
