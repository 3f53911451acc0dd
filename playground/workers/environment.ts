/** What a program finds around it, beside a worker's own globals. */
import inspect from "object-inspect";
import * as tsPattern from "ts-pattern";
import { PATTERN_LIBRARY, PATTERN_MACRO } from "../../src/read/macro-module";
import type { Line } from "../messages";

export function show(value: unknown): string {
  if (typeof value === "string") return value;
  return value instanceof Error ? String(value) : inspect(value);
}

export function consoleFor(print: (line: Line) => void): Console {
  const printer =
    (isError: boolean) =>
    (...values: unknown[]): void =>
      print({ text: values.map(show).join(" "), isError });
  const [log, error] = [printer(false), printer(true)];
  return { ...console, log, info: log, debug: log, dir: log, table: log, warn: error, error };
}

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
