// Puts an exhaustive `match` before each switch on a union, expands it, and runs the expansion on a value of every variant.
import { writeFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { expand } from "enum-forward";
import { findSwitches } from "./find.mjs";

const IMPORT = 'import { match as matchHere } from "enum-forward/macro";';

function callFor({ subject, samples, hasRest, tag }) {
  const names = [...new Set([...samples.map(({ arm }) => arm), ...(hasRest ? ["_"] : [])])].map((name) =>
    JSON.stringify(name),
  );
  const arms = names.map((name) => `${name}: given => void [${name}, given]`).join(", ");
  const options = tag === undefined ? "" : `, { tag: ${/^\d+$/.test(tag) ? tag : JSON.stringify(tag)} }`;
  return `matchHere(${subject}, { ${arms} }${options});`;
}

/** The file with a call in each site, and the offset of each call. */
function withCalls(text, sites) {
  const insertions = sites.flatMap((site, index) => [
    { at: site.start, index, text: `{ "site ${index}"; { ${callFor(site)} } "end ${index}"; ` },
    { at: site.end, text: " }" },
  ]);
  const spans = [];
  let [result, copied] = ["", 0];
  for (const { at, index, text: added } of insertions.sort((a, b) => a.at - b.at)) {
    result += text.slice(copied, at);
    if (index !== undefined) spans[index] = [result.length, result.length + added.length];
    [result, copied] = [result + added, at];
  }
  return { source: `${result}${text.slice(copied)}\n${IMPORT}\n`, spans };
}

/** By the index of its site, the error of each call that has one. */
function errorsIn({ source, spans }, options) {
  try {
    expand(source, options);
    return new Map();
  } catch (error) {
    if (!error.diagnostics) throw error;
    const offsetOf = ({ line, column }) =>
      source
        .split("\n")
        .slice(0, line - 1)
        .join("\n").length + column;
    const siteOf = (found) =>
      spans.findIndex(([start, end]) => start <= offsetOf(found) && offsetOf(found) <= end);
    if (error.diagnostics.some((found) => siteOf(found) < 0)) throw error;
    return new Map(error.diagnostics.map((found) => [siteOf(found), found]));
  }
}

function isRight(code, index, { subject, samples }) {
  const block = code.slice(code.indexOf(`"site ${index}";`), code.indexOf(`"end ${index}";`));
  const name = /^[\w$]+$/.test(subject) && subject !== "this" ? subject : "subject";
  const body = block
    .replace(/(const _subject\d* = )[^]*?;\s*(switch|if)/, `$1${name}; $2`)
    .replaceAll("void [", "got = [");
  const run = new Function(name, `let got; ${transformSync(body, { loader: "ts" }).code}; return got;`);
  return samples.every(({ arm, value, payload }) => {
    try {
      const [gotArm, got] = run.call(value, value);
      return gotArm === arm && got === payload;
    } catch {
      return false;
    }
  });
}

/** Leaves the calls that expand in the project's files. */
export function trial(config) {
  const result = { switches: 0, byReader: 0, expanded: 0, wrong: [], refused: [] };
  const files = findSwitches(config);
  for (const [filename, { text, sites }] of files) writeFileSync(filename, withCalls(text, sites).source);
  const kept = new Map();
  for (const [filename, { text, sites }] of files) {
    const all = withCalls(text, sites);
    const errors = errorsIn(all, { filename });
    const built = sites.filter((_, index) => !errors.has(index));
    const { source } = withCalls(text, built);
    const { code } = expand(source, { filename });
    kept.set(filename, source);
    result.switches += sites.length;
    result.byReader += sites.length - errorsIn(all, { filename, checker: false }).size;
    result.expanded += built.length;
    result.refused.push(...[...errors.values()].map(({ line, message }) => `${filename}:${line} ${message}`));
    result.wrong.push(
      ...built.flatMap((site, index) => (isRight(code, index, site) ? [] : [`${filename}: ${site.subject}`])),
    );
  }
  for (const [filename, source] of kept) writeFileSync(filename, source);
  return result;
}
