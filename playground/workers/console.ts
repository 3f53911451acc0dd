/** A console whose lines go to the page. */
import inspect from "object-inspect";
import type { Line } from "../messages";

export function show(value: unknown): string {
  if (typeof value === "string") return value;
  return value instanceof Error ? String(value) : inspect(value);
}

const asNumber =
  (convert: (text: string) => number) =>
  (value: unknown): string =>
    show(typeof value === "bigint" ? value : convert(String(value)));

const PLACEHOLDERS: Readonly<Record<string, (value: unknown) => string>> = {
  "%s": show,
  "%d": (value) => show(typeof value === "bigint" ? value : Number(value)),
  "%i": asNumber(parseInt),
  "%f": asNumber(parseFloat),
  "%j": (value) => JSON.stringify(value),
  "%o": (value) => inspect(value),
  "%O": (value) => inspect(value),
  "%c": () => "",
};

/** As in Node, a first string may have placeholders for the values after it. */
function format(values: readonly unknown[]): string {
  const [first, ...rest] = values;
  if (typeof first !== "string" || rest.length === 0) return values.map(show).join(" ");
  const filled = first.replace(/%[%a-z]/gi, (found) => {
    if (found === "%%") return "%";
    const fill = PLACEHOLDERS[found];
    return fill && rest.length > 0 ? fill(rest.shift()) : found;
  });
  return [filled, ...rest.map(show)].join(" ");
}

export function consoleFor(print: (line: Line) => void): Console {
  const counts = new Map<string, number>();
  const starts = new Map<string, number>();
  let indent = "";
  const printer =
    (isError: boolean) =>
    (...values: unknown[]): void =>
      print({ text: indent + format(values), isError });
  const [log, error] = [printer(false), printer(true)];

  function group(...label: unknown[]): void {
    if (label.length > 0) log(...label);
    indent += "  ";
  }
  function timeLog(label: string = "default", ...values: unknown[]): void {
    const start = starts.get(label);
    if (start === undefined) error(`There is no timer "${label}".`);
    else log("%s: %sms", label, (performance.now() - start).toFixed(1), ...values);
  }
  return {
    ...console,
    log,
    info: log,
    debug: log,
    dirxml: log,
    warn: error,
    error,
    dir: (value) => log(inspect(value)),
    table: (rows) => log(rows),
    trace: (...values) => error(`Trace: ${format(values)}`),
    assert(holds, ...values) {
      if (!holds) error(values.length > 0 ? `Assertion failed: ${format(values)}` : "Assertion failed");
    },
    group,
    groupCollapsed: group,
    groupEnd: () => void (indent = indent.slice(2)),
    count(label = "default") {
      counts.set(label, (counts.get(label) ?? 0) + 1);
      log(`${label}: ${counts.get(label)}`);
    },
    countReset: (label = "default") => void counts.delete(label),
    time: (label = "default") => void starts.set(label, performance.now()),
    timeLog,
    timeEnd(label = "default") {
      timeLog(label);
      starts.delete(label);
    },
  };
}
