const { readdirSync, readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { expand } = require("enum-forward");
const { transpile } = require("typescript");
const { ROOT } = require("../support/hosts");
const { createProject, inModules, tryCommand } = require("../support/project");
const { fileOf, programsFrom } = require("../typed-programs/generate");
const { compare } = require("./compare");

const FIXTURES = join(ROOT, "__tests__/fixtures");
const fixtures = readdirSync(FIXTURES, { recursive: true }).filter((file) => /\.tsx?$/.test(file));
const [SOUND, MISTAKES] = ["sound.ts", "mistakes.ts"].map((name) => join(__dirname, name));

const typed = (source, filename = "input.ts") => expand(source, { filename, typed: true }).code;
const placesOf = (errors) => errors.map(({ line, code }) => `${line} TS${code}`);

describe.each([
  ["inlined", {}],
  ["for coverage", { coverage: true }],
])("%s", (_, options) => {
  let sound, mistakes;
  beforeAll(() => {
    [mistakes, ...sound] = compare(
      [MISTAKES, SOUND, ...fixtures.map((file) => join(FIXTURES, file))],
      options,
    );
  });

  test("tsc finds nothing in an expansion but the unused names of its source", () => {
    const found = (side) =>
      sound.flatMap((file) => placesOf(file[side]).map((place) => `${file.name}:${place}`));
    expect(found("after")).toEqual(found("before"));
    expect(found("before").filter((place) => !place.endsWith("TS6133"))).toEqual([]);
    expect(sound.filter(({ code }) => /@ts-(nocheck|ignore)/.test(code)).map(({ name }) => name)).toEqual([]);
  });

  test("every name keeps its type", () => {
    // The calls of a cascade are made on the receiver itself.
    const changed = sound.flatMap((file) => file.changed).filter((line) => !line.includes(" was Cascade<"));
    expect(changed).toEqual([]);
    expect(sound.reduce((sum, { names }) => sum + names, 0)).toBeGreaterThan(1000);
  });

  test("each mistake is reported once, on its line", () => {
    const lines = readFileSync(MISTAKES, "utf8").split("\n");
    const marked = lines.flatMap((line, index) => (/; \/\/ /.test(line) ? [index + 1] : []));
    expect(mistakes.before.map(({ line }) => line)).toEqual(marked);
    expect(mistakes.after.map(({ line }) => line)).toEqual(marked);
  });

  test("@ts-expect-error above each mistake is still in force, and still needed", () => {
    const text = readFileSync(MISTAKES, "utf8").replace(/^.*; \/\/ /gm, "// @ts-expect-error\n$&");
    const path = join(createProject({ "expected.ts": text }), "expected.ts");
    expect(compare([path], options)).toMatchObject([{ before: [], after: [] }]);
  });
});

test.each(["typescript-5.4", "typescript-7"])(
  "%s accepts the expansions, and their declarations",
  (compiler) => {
    const expansions = [SOUND, ...fixtures.map((file) => join(FIXTURES, file))].map((path) => [
      path.slice(ROOT.length),
      typed(readFileSync(path, "utf8"), path),
    ]);
    const compilerOptions = { declaration: true, isolatedModules: true, verbatimModuleSyntax: true };
    const folder = createProject({
      ...Object.fromEntries(expansions),
      "tsconfig.json": JSON.stringify({ extends: join(FIXTURES, "tsconfig.json"), compilerOptions }),
    });
    expect(tryCommand(process.execPath, [inModules(`${compiler}/bin/tsc`), "-p", folder], ROOT).output).toBe(
      "",
    );
  },
);

test("generated programs keep their errors and their types", () => {
  const programs = programsFrom(1, 100);
  const filename = join(createProject({}), "generated.ts");
  let refused = [];
  try {
    expand(fileOf(programs), { filename });
  } catch (error) {
    refused = error.diagnostics.map(({ line }) => programs[line - 2]);
  }
  writeFileSync(
    filename,
    fileOf(programs, (program) => !refused.includes(program)),
  );
  const [{ before, after, changed, names }] = compare([filename]);
  expect([placesOf(after), changed]).toEqual([placesOf(before), []]);
  expect(names).toBeGreaterThan(300);
});

const HEAD = `import { builder, forwardCall, match, type Enum } from "enum-forward/macro";
type Port = Enum<{ Tun: { ids: number[] }; Tap: { ids: number[] } }>;\n`;

test.each([
  ["(p: Port) => match(p, { Tun: (tun) => tun.ids, Tap: () => 0 })", /case "Tap": \{\s+_result = 0;/],
  ["(p: Port): number => match(p, { Tun: () => 1, Tap: () => 0 })", /case "Tap": \{\s+return 0;/],
  ["(p: Port) => forwardCall(p, (s) => s.ids.pop())", /s\.ids\.pop\(\)[^]*s\.ids\.pop\(\)/],
  ["(p: Port) => forwardCall(p).ids.pop()", /\.value as [^;]*\.ids\.pop\(\)/],
  ["(p: Port) => forwardCall(p, (s) => s.ids.map((n) => n), { inline: true })", /ids\.map[^]*ids\.map/],
  ["(x: number) => builder<{ x: number }>().x(x).build()", /\{ x: x satisfies /],
  ["(p: Port) => 1 + match(p, { Tun: () => 1, Tap: () => 0 })", /\? 1 : /],
  [
    "(p: Port) => { let n = 0; match(p, { Tun: () => n++, Tap: () => n-- }); return n; }",
    /case "Tap": \{ n--;/,
  ],
])("%s is still inlined", (code, shape) => {
  expect(typed(`${HEAD}export const f = ${code};`)).toMatch(shape);
});

test.each([
  [
    "(p: Port) => String(match(p, { Tun: () => 1, Tap: () => 0 }))",
    "(p: Port) => { const n = match(p, { Tun: () => 1, Tap: () => 0 }); return String(n); }",
  ],
  [
    "(p: Port) => match(p, { Tun: (t) => (t.ids[0] ? 1 : 2), Tap: () => 0 })",
    "(p: Port): number => match(p, { Tun: (t) => (t.ids[0] ? 1 : 2), Tap: () => 0 })",
  ],
  [
    "(p: Port): { n: number } => match(p, { Tun: () => ({ n: 1 }), Tap: () => ({ n: 0 }) })",
    "(p: Port): { n: number } => { const r = match(p, { Tun: () => ({ n: 1 }), Tap: () => ({ n: 0 }) }); return r; }",
  ],
  [
    "(p: Port, s?: string) => { s = s?.trim(); return match(p, { Tun: () => s, Tap: () => s }); }",
    "(p: Port, s?: string) => { s = s?.trim(); const t = s; return match(p, { Tun: () => t, Tap: () => t }); }",
  ],
  [
    "(p: Port, q: Port) => { for (;;) p = match(p, { Tun: () => q, Tap: () => q }); }",
    "(p: Port, q: Port) => { const next = (r: Port) => match(r, { Tun: () => q, Tap: () => q }); for (;;) p = next(p); }",
  ],
])("%s keeps its arms whole, until it is changed as the docs say", (before, after) => {
  expect(typed(`${HEAD}export const f = ${before};`)).toContain("_arms");
  expect(typed(`${HEAD}export const f = ${after};`)).not.toContain("_arms");
});

test("a JavaScript file gets no types", () => {
  const filename = join(FIXTURES, "match/without-types/input.js");
  const source = readFileSync(filename, "utf8");
  expect(typed(source, filename)).toBe(expand(source, { filename }).code);
});

test.each([
  ['import * as m from "enum-forward/builder.macro";', "m.builder", ""],
  ['import * as m from "enum-forward/macro";', "m.builder", ""],
  ['import * as m from "enum-forward/macro";', "m.builder", "export type B = m.Builder<{}>;"],
  ['import * as m from "enum-forward/macro";', "m.builder", "export type { m };"],
  ['import { builder as b } from "enum-forward/macro";', "b", "export type { b };"],
  ['import m = require("enum-forward/macro");', "m.builder", "export type B = m.Builder<{}>;"],
  ['import { builder as b } from "enum-forward/macro";', "b", "export type B = typeof b;"],
  ['import b from "enum-forward/builder.macro";', "b", "export type B = typeof b;"],
])("%s stays as far as types need it: %s %s", (head, macro, type) => {
  const folder = createProject({
    "input.ts": `${head}\nexport const made = ${macro}<{ a: 1 }>().a(1).build(); ${type}`,
  });
  expect(compare([join(folder, "input.ts")])).toMatchObject([{ before: [], after: [], changed: [] }]);
});

test("a script stays a script", () => {
  const code = typed(
    'const { match } = require("enum-forward/macro");\n(d: "a") => match(d, { a: (a) => a });',
  );
  expect(code).toContain('import("enum-forward/macro").match');
  expect(code).not.toMatch(/^import /m);
});

test("a type of the file's own may have the name of a built-in one", () => {
  const folder = createProject({
    "input.ts": `${HEAD}export type Record = 1; export interface Parameters { a: 1 } export type ReturnType = 2;
      export const f = (p: Port) => match(p, { Tun: (tun) => tun, Tap: () => builder<Parameters>().a(1).build() });`,
  });
  expect(compare([join(folder, "input.ts")])).toMatchObject([{ after: [], changed: [] }]);
});

test("a key that is a getter is read once", () => {
  const code = typed(`${HEAD}class Keys { static get tun(): "Tun" { reads.push(1); return "Tun"; } }
    reads.push(match({ kind: "Tun", value: { ids: [] } } as Port, { [Keys.tun]: () => "tun", _: () => "other" }));`);
  const reads = [];
  new Function("exports", "reads", transpile(code, { target: "es2022", module: "commonjs" }))({}, reads);
  expect(reads).toEqual([1, "tun"]);
});
