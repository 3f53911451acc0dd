// The forms for a host that reads no source map, and for V8's coverage.
const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { expandForV8, expandOnSameLines } = require("../dist/src/node/expand");
const { stripTypes } = require("./support/hosts");
const { runFile } = require("./support/run");

const FIXTURES = join(__dirname, "fixtures");
const inputs = readdirSync(FIXTURES, { recursive: true }).filter((file) => /input\.\w+$/.test(file));
const expanded = (source, filename) => expandOnSameLines(source, { filename }).code;

describe.each(inputs.sort())("%s", (input) => {
  const filename = join(FIXTURES, input);

  test.each(Object.entries({ expandOnSameLines, expandForV8 }))("runs after %s", async (_, form) => {
    const host = (source, path) => stripTypes(form(source, { filename: path }).code, path);
    const { actual, expected } = runFile(filename, host);
    expect(expected).toBeDefined();
    expect(await actual).toStrictEqual(expected);
  });

  test("keeps the line of the code after its calls", () => {
    const source = `${readFileSync(filename, "utf8")}\nlastLine();`;
    const lineOf = (text) => text.split("\n").findIndex((line) => line.includes("lastLine()"));
    expect(lineOf(expanded(source, filename))).toBe(lineOf(source));
  });
});

const HEAD = `import { builder, cascade, forwardCall, match, type Enum } from "enum-forward/macro";
type U = Enum<{ A: number; B: number }>;
`;

test.each([
  "const f = (x: U) => match(x, {\nA: n => here(n),\n\nB: n => {\nhere();\nreturn here(n);\n},\n});",
  "const f = (x: U) => match(x, {\nB: n => here(n), // Why.\n// More.\nA: n => here(n),\n});",
  "const f = (x: U) => here(\n) + match(here() as U, {\n_: () => here(),\nA: n => here(n),\n});",
  "function f(x: U) {\nreturn forwardCall(x, n => {\nhere();\nreturn here(n);\n});\n}",
  "function f(x: U) {\nreturn forwardCall(\nx,\nn => here(n),\n);\n}",
  "const made = builder<{ a: 1; b: 2 }>()\n.b(here())\n.a(here())\n.build();",
  "const made = cascade(here(), it => it\n.a(here())\n.b(here()));",
])("each copy of the user's code keeps its line in %j", (body) => {
  const numbered = (text) => text.split("\n").map((line, index) => line.replaceAll("here(", `line${index}(`));
  const lines = expanded(numbered(`${HEAD}${body}\nhere();`).join("\n"), join(FIXTURES, "a.ts")).split("\n");
  const uses = lines.flatMap((line, index) => [...line.matchAll(/line(\d+)\(/g)].map(([, n]) => [+n, index]));
  expect(uses.length).toBeGreaterThanOrEqual(body.split("here(").length);
  expect(uses.filter(([wanted, found]) => wanted !== found)).toEqual([]);
});
