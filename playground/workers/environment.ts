/** What a program finds around it, beside a worker's own globals. */
import * as tsPattern from "ts-pattern";
import { PATTERN_LIBRARY, PATTERN_MACRO } from "../../src/read/macro-module";

function load(specifier: string): object {
  if (specifier === PATTERN_LIBRARY || specifier === PATTERN_MACRO) return tsPattern;
  const refuse = (): never => {
    throw new Error(
      `"${specifier}" is not available in the playground, which has only the macros and ts-pattern.`,
    );
  };
  if (!specifier.startsWith("node:")) return refuse();
  // A recipe may import from Node for a branch that it does not take here.
  return new Proxy({}, { get: (_, name) => name === "__esModule" || refuse() });
}

/** CommonJS, and as much of Node as the recipes use. */
export const NODE_GLOBALS = {
  require: load,
  exports: {},
  process: { env: {} },
  Buffer: { byteLength: (text: string): number => new TextEncoder().encode(text).length },
};
