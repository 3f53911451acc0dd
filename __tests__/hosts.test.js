const { join } = require("node:path");
const { originalPositionFor, TraceMap } = require("@jridgewell/trace-mapping");
const swc116 = require("@swc/core");
const swc115 = require("@swc/core-1.15");
const { expand } = require("enum-forward");
const { errorFrom } = require("./support/errors");
const { equalHosts, ROOT, stripTypes, swcOptions, withBabel } = require("./support/hosts");
const { createProject, runNode } = require("./support/project");
const { runModule } = require("./support/run");

const filename = join(ROOT, ".tmp/hosts.ts");
const HEAD =
  'import { forwardCall, match, defineEnum, type Enum } from "enum-forward/macro";\ntype U = Enum<{ A: number; B: number }>;\n';

const withSwc = (core) => (source) =>
  core.transformSync(source, { ...swcOptions(filename, { plugin: {} }), sourceMaps: true });

test.each([
  ["babel", (source) => withBabel(source, filename, { plugins: ["babel-plugin-macros"], sourceMaps: true })],
  ["text", (source) => expand(source, { filename })],
  ["swc 1.16", withSwc(swc116)],
  ["swc 1.15", withSwc(swc115)],
])("%s maps every copy of a callback to its own line", (_, compile) => {
  const { code, map } = compile(`${HEAD}export function f(x: U, ok: boolean) {
    const first = forwardCall(x, n => {
      if (n < 0)
        throw line6();
      return line7(n);
    });
    return ok && match(x, {
      A: n => line10(n),
      B: n => line11(n),
    });
  }`);
  const traced = new TraceMap(map);
  const found = code
    .split("\n")
    .flatMap((text, index) =>
      [...text.matchAll(/line(\d+)/g)].map((use) => [
        Number(use[1]),
        originalPositionFor(traced, { line: index + 1, column: use.index }).line,
      ]),
    );
  expect(found).toEqual([6, 7, 6, 7, 10, 11].map((line) => [line, line]));
});

test.each(Object.keys(equalHosts))("%s keeps directives first, and comments", (host) => {
  const code = equalHosts[host](
    `"use client";\n${HEAD}export function f(x: U) {\n  "use server";\n  // The reason.\n  return 1 + forwardCall(x, n => {\n // Inside.\n log(n);\n return n; });\n}`,
    filename,
  );
  expect(code).toMatch(/^"use client";[^]*\{\s+"use server";\s+\/\/ The reason\.[^]*\/\/ Inside\./);
});

test.each(Object.keys(equalHosts))("%s loads nothing for a re-export of types", (host) => {
  const source = `export { type Enum as E } from "enum-forward/macro";\n${HEAD}export const a = 1;`;
  expect(runModule(equalHosts[host](source, filename), filename).a).toBe(1);
  expect(expand(source, { filename }).code).toContain('export type { Enum as E } from "enum-forward/macro";');
});

describe.each([
  ["1.16", swc116],
  ["1.15", swc115],
])("the Wasm plugin in SWC %s", (version, core) => {
  const compile = (source, options) => core.transformSync(source, swcOptions(filename, options)).code;

  test.each(
    [
      "export const a = (b: number) => b;",
      'import { expand } from "enum-forward/vite"; expand();',
      `export const big = "${"x".repeat(5e6)}";`,
    ].map((source) => [source.slice(0, 40), source]),
  )("leaves %s as it is", (_, source) => {
    expect(compile(source, { plugin: {} })).toBe(compile(source));
  });

  const FUNCTIONLESS = `${HEAD}export const U = defineEnum<U>()({ derive: ["parse"] });`;

  test("learns the layout from the installed host, for a file that has no function", () => {
    const folder = createProject({
      "node_modules/@swc/core/package.json": JSON.stringify({ version: core.version }),
    });
    const script = `console.log(require(${JSON.stringify(require.resolve(version === "1.15" ? "@swc/core-1.15" : "@swc/core"))}).transformSync(...${JSON.stringify([FUNCTIONLESS, swcOptions(join(folder, "a.ts"), { plugin: {} })])}).code)`;
    expect(runNode(["-e", script], folder).stdout).toContain("switch(text)");
  });

  test("refuses a host option that it does not know", () => {
    expect(errorFrom(() => compile(FUNCTIONLESS, { plugin: { host: "next@15.0.0" } })).code).toBe(
      "unsupported-host",
    );
  });

  test("expands a script that requires the macros", () => {
    const source =
      'const { builder } = require("enum-forward/macro");\nconst b = builder<{ a: 1 }>();\nfunction f() {}\nmodule.exports.made = b.a(1).build();';
    expect(
      runModule(
        core.transformSync(source, { ...swcOptions(filename, { plugin: {} }), isModule: false }).code,
        filename,
      ).made,
    ).toEqual({ a: 1 });
  });
});

test("a file without the import does not start the interpreter", () => {
  const module = new WebAssembly.Module(
    require("node:fs").readFileSync(require.resolve("enum-forward/swc-plugin")),
  );
  const calls = [];
  const imports = {};
  for (const { module: from, name } of WebAssembly.Module.imports(module))
    (imports[from] ??= {})[name] = (...args) => calls.push([name, ...args]);
  const {
    __alloc,
    __transform_plugin_process_impl: transform,
    memory,
  } = new WebAssembly.Instance(module, imports).exports;
  const tree = __alloc(100);
  expect(transform(tree, 100, 1, 0)).toBe(0);
  expect(calls.map(([name]) => name)).toEqual(["__get_transform_plugin_config", "__set_transform_result"]);
  expect(calls[1].slice(1)).toEqual([tree, 100]);
  expect(new Uint8Array(memory.buffer, 2 ** 20, 2 ** 20).some(Boolean)).toBe(false);
});

describe.each(["before", "after"])("beside another Babel macro that is imported %s ours", (order) => {
  const folder = createProject({
    "twice.macro.js": `module.exports = require("babel-plugin-macros").createMacro(({ references, babel: { types } }) => {
      for (const { parentPath } of references.default) parentPath.replaceWith(types.binaryExpression("*", types.numericLiteral(2), parentPath.node.arguments[0]));
    });`,
  });
  test("both expand", () => {
    const other = 'import twice from "./twice.macro";\n';
    const source = `${order === "before" ? other + HEAD : HEAD + other}export const f = (x: U) => twice(forwardCall(x, n => twice(n)));`;
    const { code } = withBabel(source, join(folder, "a.ts"), { plugins: ["babel-plugin-macros"] });
    expect(runModule(stripTypes(code, filename), filename).f({ kind: "A", value: 3 })).toBe(12);
  });
});
