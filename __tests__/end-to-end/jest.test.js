const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { createProject, inModules, tryCommand, writeFiles } = require("../support/project");

const PRESETS = [["@babel/preset-env", { targets: { node: "current" } }], "@babel/preset-typescript"];
const shapes = (more = "") =>
  `export type Shape = { kind: "File"; file: string } | { kind: "Url"; url: string }${more};`;
const SIZE = `import { forwardCall, match } from "enum-forward/macro";
import type { Shape } from "./shapes";
export function size(shape: Shape, ok: boolean) {
  return ok ? forwardCall(shape, text => text.length) : 0;
}
export function label(shape: Shape) {
  return match(shape, {
    File: name => name,
    _: () => {
      throw new Error("no label");
    },
  });
}
`;

function createJestProject(transform, babel, test) {
  return createProject({
    "package.json": JSON.stringify({
      jest: {
        transform: transform && { "\\.ts$": transform },
        cacheDirectory: "<rootDir>/.cache",
        coverageReporters: ["json"],
      },
    }),
    "babel.config.js": `module.exports = ${babel}`,
    "tsconfig.json": "{}",
    "shapes.ts": shapes(),
    "size.ts": SIZE,
    "size.test.ts": `import { label, size } from "./size";\ntest("it", () => { ${test} });`,
  });
}

const plain = JSON.stringify({ presets: PRESETS });
const runJest = (folder, ...flags) =>
  tryCommand(process.execPath, [inModules("jest/bin/jest.js"), ...flags], folder);
const OURS = [
  ["enum-forward/jest", "enum-forward/jest", plain],
  ["enum-forward/jest over @swc/jest", ["enum-forward/jest", { transformer: "@swc/jest" }], plain],
];

test.each(OURS)("%s notices an edited type file with a warm cache", (_, transform, babel) => {
  const folder = createJestProject(
    transform,
    babel,
    'expect(size({ kind: "Pipe", pipe: "abc" }, true)).toBe(3);',
  );
  expect(runJest(folder)).toMatchObject({ status: 1, stderr: expect.stringContaining("unknown-tag") });
  writeFiles(folder, { "shapes.ts": shapes(' | { kind: "Pipe"; pipe: string }') });
  expect(runJest(folder)).toMatchObject({ status: 0 });
});

describe.each([
  ...OURS,
  ["the macro entry", "babel-jest", JSON.stringify({ presets: PRESETS, plugins: ["babel-plugin-macros"] })],
  [
    "the macro entry, after the coverage plugin",
    "babel-jest",
    `{ presets: [...${JSON.stringify(PRESETS)}, () => ({ plugins: ["babel-plugin-macros"] })] }`,
  ],
])("%s", (_, transform, babel) => {
  test("counts coverage on the code as written", () => {
    const folder = createJestProject(
      transform,
      babel,
      'expect([size({ kind: "Url", url: "ab" }, true), size(null, false), label({ kind: "File", file: "f" })]).toEqual([2, 0, "f"]);',
    );
    expect(runJest(folder, "--coverage")).toMatchObject({ status: 0 });
    const { s, statementMap, f, fnMap, b, branchMap } = JSON.parse(
      readFileSync(join(folder, "coverage/coverage-final.json"), "utf8"),
    )[join(folder, "size.ts")];
    const missed = (counts, lineOf) =>
      Object.keys(counts)
        .filter((id) => counts[id] === 0)
        .map(lineOf);
    expect(missed(s, (id) => statementMap[id].start.line)).toEqual([10]);
    expect(missed(f, (id) => fnMap[id].loc.start.line)).toEqual([9]);
    expect(Object.keys(f)).toHaveLength(5);
    expect(Object.keys(b).map((id) => [branchMap[id].loc.start.line, b[id]])).toEqual([[4, [1, 1]]]);
  });

  test("reports an error inside a callback at its own line", () => {
    expect(runJest(createJestProject(transform, babel, 'label({ kind: "Url", url: "" });')).stderr).toMatch(
      /at .*size\.ts:10:13/,
    );
  });
});

test("a match can stand in the factory of jest.mock", () => {
  const folder = writeFiles(createJestProject("enum-forward/jest", plain, ""), {
    "size.test.ts": `import { match } from "enum-forward/macro";
      import { size } from "./size";
      jest.mock("./size", () => ({ size: (x: "a" | "b") => match(x, { a: () => 1, b: () => 2 }) }));
      test("it", () => expect(size("b")).toBe(2));`,
  });
  expect(runJest(folder)).toMatchObject({ status: 0 });
});

test("the Wasm plugin runs under next/jest, with coverage", () => {
  const folder = createJestProject(
    undefined,
    plain,
    'expect(size({ kind: "Url", url: "ab" }, true)).toBe(2);',
  );
  require("node:fs").rmSync(join(folder, "babel.config.js"));
  writeFiles(folder, {
    "package.json": "{}",
    "pages/index.js": "export default () => null;",
    "next.config.js": 'module.exports = { experimental: { swcPlugins: [["enum-forward/swc-plugin", {}]] } };',
    "jest.config.js":
      'module.exports = require("next/jest")({ dir: "./" })({ cacheDirectory: "<rootDir>/.cache" });',
  });
  expect(runJest(folder, "--coverage")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("size.ts"),
  });
});
