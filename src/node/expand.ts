import { basename } from "pathe";
import { expandWith } from "../engine";
import { typing } from "../plan/typed/typing";
import { hasWork, mentionsMacros } from "../read/macro-module";
import type { Plan } from "../plan/nodes";
import { onSameLines } from "../write/same-lines";
import { textPieces } from "../write/text";
import { joinPieces, type Piece, type TextResult } from "../write/text-output";
import { uncounted } from "../write/uncounted";
import { componentErrors } from "./components/errors";
import { writeComponent } from "./components/write";
import { fileJob } from "./job";
import type { PluginOptions } from "./options";
import { ExpansionError } from "./report";

export interface ExpandOptions extends PluginOptions {
  /** Where the source lives. Imports are resolved from there, and its extension decides the syntax, which can be Vue's or Svelte's. */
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
  return expandBy(source, options, (plan) => joinPieces(piecesOf(plan, source), source, plan.path));
}

/** `tsc` reads no source map, so typed code keeps its lines, for the sake of errors and `@ts-expect-error`. */
function piecesOf(plan: Plan, source: string): readonly Piece[] {
  const pieces = textPieces(plan, source);
  if (!plan.types) return pieces;
  // The helpers follow the end of the source, and keep their own layout.
  const end =
    pieces.findLastIndex(
      (piece) => typeof piece !== "string" && "to" in piece && piece.to === source.length,
    ) + 1;
  return [...onSameLines(pieces.slice(0, end), source).pieces, ...pieces.slice(end)];
}

/**
 * For a host that reads no source map. Where the code cannot keep its lines, as when a callback of several is
 * copied for each variant, the file gets the slower form that leaves callbacks whole.
 */
export function expandOnSameLines(source: string, options: ExpandOptions): Expansion {
  let isExact = true;
  const write = (plan: Plan): TextResult => {
    const layout = onSameLines(textPieces(plan, source), source);
    isExact = layout.isExact;
    return joinPieces(layout.pieces, source, plan.path);
  };
  const expansion = expandBy(source, options, write);
  return isExact ? expansion : expandBy(source, { ...options, coverage: true }, write);
}

/** For coverage that counts whatever has a place in the source map, as V8's does. */
export function expandForV8(source: string, options: ExpandOptions): Expansion {
  return expandBy(source, { ...options, coverage: true }, (plan) =>
    joinPieces(uncounted(piecesOf(plan, source), source), source, plan.path),
  );
}

function expandBy(source: string, options: ExpandOptions, write: (plan: Plan) => TextResult): Expansion {
  const unchanged = { code: source, map: null, dependencies: [] };
  if (!hasWork(source, options)) return unchanged;
  const job = fileJob(source, options);
  if (!hasWork(job.text, options)) return unchanged;
  const { component } = job;
  const path = component?.file ?? job.path;
  const [first, ...others] = component ? componentErrors(component) : [];
  // A component that only imports ts-pattern is right as it is.
  if (first && !mentionsMacros(job.text)) return unchanged;
  if (first) throw new ExpansionError([first, ...others], source, path, []);
  const outcome = expandWith({ ...job, typing: options.typed ? typing : undefined }, (plan) =>
    component ? writeComponent(plan, component) : write(plan),
  );
  if (outcome.errors)
    throw new ExpansionError(outcome.errors, source, path, outcome.dependencies, outcome.missing);
  const { code, map } = outcome.result;
  const { version, names, mappings } = map;
  const file = basename(path);
  return {
    code,
    map: { version, file, sources: [file], sourcesContent: [source], names, mappings },
    dependencies: outcome.dependencies,
    ...(outcome.missing.length > 0 && { missing: outcome.missing }),
  };
}
