/** The build joins this file and the engine into one, for `node-bundle.ts`. */
import { pathToFileURL } from "node:url";
import { expand, expandForV8, expandOnSameLines } from "../../node/expand";
import { expandModule, type Form } from "../../node/modules";
import { ExpansionError, withoutStack } from "../../node/report";
import { inlined } from "../../node/source-maps";

/** Takes the paths whose change calls for a restart. */
export type Watch = (paths: readonly string[]) => void;

/** ts-node and `--experimental-transform-types` write a map of their own, and do not follow ours. */
function losesSourceMap(): boolean {
  const { typescript } = process.features as { typescript?: unknown };
  return typescript === "transform" || Symbol.for("ts-node.register.instance") in process;
}

function formHere(): Form {
  if (losesSourceMap()) return expandOnSameLines;
  // c8 and Node's test runner turn coverage on by this variable.
  return process.env.NODE_V8_COVERAGE ? expandForV8 : expand;
}

/** The expansion with its source map inline, or undefined where there is nothing to expand. */
export function expandForNode(file: string, source: string, watch: Watch): string | undefined {
  try {
    const expansion = expandModule(source, file, {}, formHere());
    if (!expansion) return undefined;
    watch(expansion.dependencies);
    const map = { ...expansion.map, sources: [pathToFileURL(file).href] };
    return inlined({ code: expansion.code, map }, source);
  } catch (error) {
    if (!(error instanceof ExpansionError)) throw error;
    watch([file, ...error.dependencies]);
    throw withoutStack(error);
  }
}
