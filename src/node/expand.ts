import { basename } from "pathe";
import { expandWith } from "../engine";
import { typing } from "../plan/typed/typing";
import { mentionsMacros } from "../read/macro-module";
import { writeText } from "../write/text";
import { nodeJob } from "./job";
import type { PluginOptions } from "./options";
import { ExpansionError } from "./report";

export interface ExpandOptions extends PluginOptions {
  /** Where the source lives. Imports are resolved from there, and its extension decides the syntax. */
  readonly filename?: string;
  /** Keep callbacks whole, so that a coverage tool counts the code as written. The result is slower. */
  readonly coverage?: boolean;
}

export interface ExpandedSourceMap {
  version: number;
  file: string;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

export interface Expansion {
  readonly code: string;
  /** It names the source without its folder. Null where the source does not import the macros, and so is unchanged. */
  readonly map: ExpandedSourceMap | null;
  /** The absolute paths of the other files that were read. */
  readonly dependencies: readonly string[];
  /** Absolute paths where a file was sought in vain, and whose creation could change the result. Absent if there are none. */
  readonly missing?: readonly string[];
}

/**
 * Expands the macros in a file's text, and leaves its types, comments and formatting as they are.
 *
 * @example
 * expect(expand(source, { filename: "src/stack.ts" }).code).toMatchSnapshot();
 */
export function expand(source: string, options: ExpandOptions = {}): Expansion {
  if (typeof source !== "string")
    throw new TypeError(
      `enum-forward: expand() takes the source as a string, not as ${typeof source}. Read the file with the "utf8" encoding.`,
    );
  if (!mentionsMacros(source)) return { code: source, map: null, dependencies: [] };
  const job = nodeJob(source, options);
  const outcome = expandWith({ ...job, typing: options.typed ? typing : undefined }, (plan) =>
    writeText(plan, source),
  );
  if (outcome.errors)
    throw new ExpansionError(outcome.errors, source, job.path, outcome.dependencies, outcome.missing);
  const { code, map } = outcome.result;
  const { version, names, mappings } = map;
  const file = basename(job.path);
  return {
    code,
    map: { version, file, sources: [file], sourcesContent: [source], names, mappings },
    dependencies: outcome.dependencies,
    ...(outcome.missing.length > 0 && { missing: outcome.missing }),
  };
}
