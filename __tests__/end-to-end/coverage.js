const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { shapes } = require("./installed");

/** A module whose line 7 only a `Url` reaches. */
const LABEL = `import { asDyn, forwardCall, match } from "enum-forward/macro";
import type { Shape } from "./index";
export function label(shape: Shape) {
  return match(shape, {
    File: name => name + size(shape),
    Url: url => {
      return url.toUpperCase();
    },
  });
}
const size = (shape: Shape) => forwardCall(shape, text => text.length) + asDyn(shape);
`;
const [FILE, URL] = ['label({ kind: "File", file: "a" })', 'label({ kind: "Url", url: "b" })'];

/** Checks a tool's report on `LABEL`. `cover` runs it with the given calls, and gives the project's folder. */
function expectOwnCoverage(cover) {
  function missedLines(calls) {
    const folder = cover(calls);
    const all = JSON.parse(readFileSync(join(folder, "coverage/coverage-final.json"), "utf8"));
    const { s, f, b, statementMap, fnMap, branchMap } = all[join(folder, "label.ts")];
    const missed = (counts, lineOf) =>
      Object.keys(counts)
        .filter((id) => [counts[id]].flat().includes(0))
        .map(lineOf);
    return {
      lines: missed(s, (id) => statementMap[id].start.line),
      functions: missed(f, (id) => fnMap[id].line),
      branches: missed(b, (id) => branchMap[id].line),
    };
  }
  expect(missedLines(`${FILE}; ${URL};`)).toEqual({ lines: [], functions: [], branches: [] });
  expect(missedLines(FILE).lines).toContain(7);
}

const COVERED = {
  "shapes.ts": shapes(),
  "index.ts": 'export type { Shape } from "./shapes";',
  "label.ts": LABEL,
};

module.exports = { COVERED, expectOwnCoverage };
