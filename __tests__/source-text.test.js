const { join } = require("node:path");
const swc = require("@swc/core");
const { expand } = require("enum-forward");
const ts = require("typescript");
const { errorFrom } = require("./support/errors");
const { allHosts, equalHosts, ROOT, swcOptions, withBabel } = require("./support/hosts");
const { runModule } = require("./support/run");

const inTmp = (name) => join(ROOT, ".tmp", name);
const IMPORT = 'import { forwardCall as fc, builder } from "enum-forward/macro";\n';
const OPTIONS = '{ tag: "kind", payload: "value", variants: ["A", "B"] }';
const CALL = `fc(u, n => n, ${OPTIONS})`;
const BLOCK_CALL = `fc(u, n => { return n; }, ${OPTIONS})`;
const plugins = [require.resolve("enum-forward/babel")];
const throughBabel = (source, syntax, name = "a.js") =>
  withBabel(source, inTmp(name), {
    plugins,
    parserOpts: { plugins: syntax },
    generatorOpts: { topicToken: "%" },
  }).code;

const spaces = (...codes) => codes.map((code) => [code.toString(16), String.fromCharCode(code)]);
const withSpace = (space) =>
  `import {_builder_} from "enum-forward/macro";
  interface_P_{ a: number }
  _interface P { b: number }
  const one = 1,_two = 2;
  export const made =_builder<P>().a(one).b(two).build();`.replaceAll("_", space);

describe.each(Object.keys(equalHosts))("%s", (host) => {
  const expectMade = (space) => {
    const { made } = runModule(equalHosts[host](withSpace(space), inTmp("a.ts")), inTmp("a.ts"));
    expect(made).toEqual({ a: 1, b: 2 });
  };

  test.each(spaces(0x0b, 0x0c, 0xa0, 0x1680, 0x2003, 0x202f, 0x205f, 0x3000, 0xfeff))(
    "takes U+%s for white space",
    (_, space) => expectMade(space),
  );
});

test.each(spaces(0x85, 0x200b))("U+%s is white space, as it is to tsc", (_, space) => {
  expect(expand(withSpace(space), { filename: inTmp("a.ts") }).code).toContain("{ a: one, b: two }");
});

test.each(Object.keys(equalHosts))("%s takes a chain of calls as a decorator", (host) => {
  const source = `${IMPORT}export class A { @a().b() method(@c().d u) { return ${CALL}; } }`;
  expect(equalHosts[host](source, inTmp("a.ts"))).toContain(".value");
});

// prettier-ignore
const PROPOSALS = [
  ["deferredImportEvaluation", 'import.defer("./a")'],
  ["sourcePhaseImports", 'import.source("./a")'],
  ["doExpressions", "do { 1; }"],
  ["throwExpressions", "u || throw 1"],
  ["functionBind", "u::g"],
  ["partialApplication", "g(?, 1)"],
  ["recordAndTuple", "#[1]"],
  ["v8intrinsic", "%DebugPrint(u)"],
  [["optionalChainingAssign", { version: "2023-07" }], "u?.a = 1"],
  [["discardBinding", { syntaxType: "void" }], "([void]) => 1"],
  [["pipelineOperator", { proposal: "hack", topicToken: "%" }], "u |> g(%)"],
  [["pipelineOperator", { proposal: "hack", topicToken: "^^" }], "u |> g(^^)"],
  [["pipelineOperator", { proposal: "fsharp" }], "u |> g"],
];

test.each(PROPOSALS)("the proposal %j is parsed", (syntax, code) => {
  const source = `${IMPORT}export const f = u => [${CALL}, ${code}];`;
  expect(throughBabel(source, [syntax])).toContain("u.value");
  expect(expand(source, { filename: inTmp("a.js") }).code).toContain(`[_result, ${code}]`);
});

test.each(["swc 1.16", "swc 1.15"])("%s takes a deferred import", (host) => {
  const source = `import defer * as a from "./a";\n${IMPORT}export const f = u => [${CALL}, a, import.defer("./a")];`;
  expect(allHosts[host](source, inTmp("a.ts"))).toContain("u.value");
});

test("a script may have an HTML comment, and `await` as a name", () => {
  const source = `const { forwardCall: fc } = require("enum-forward/macro");\n<!-- it's old\nvar await = u => ${CALL}; // '\nf(await, 1)`;
  const options = { ...swcOptions(inTmp("a.js"), { plugin: {} }), isModule: false };
  expect(swc.transformSync(source, options).code).toContain("u.value");
});

// prettier-ignore
test.each([
  "$derived(CALL)",
  "$state.raw(BLOCK)",
  'new Worker(new URL("./w.js", import.meta.url), { name: BLOCK })',
  'import.meta.glob("./*.js", { eager: BLOCK })',
  "useMemo(g, [BLOCK])",
  "t(BLOCK)",
  "u?.a = CALL",
  "u |> g(%, CALL)",
  "own(?, CALL)",
])("nothing is moved out of %s", (code) => {
  const imports = 'import { useMemo } from "react";\nimport { t } from "@lingui/core/macro";\nfunction own() {}\n';
  const body = code.replace("CALL", CALL).replace("BLOCK", BLOCK_CALL);
  const output = expand(`${IMPORT}${imports}export function f(u) { return ${body}; }`, { filename: inTmp("a.js") }).code;
  const [before] = code.split(/CALL|BLOCK/);
  expect(output.split(`return ${before}`)[1]).toContain("u.value");
});

test("a call that ends a `do` expression is still its value", () => {
  const code = throughBabel(`${IMPORT}export const f = u => do { ${CALL}; };`, ["doExpressions"]);
  expect(code).toMatch(/_result;\s+\}/);
});

describe("Flow", () => {
  const flow = (code) => () => throughBabel(`// @flow\n${IMPORT}${code}`, ["flow"]);

  test("a whole chain needs no type", () => {
    const code = flow("type P = {| a: number |};\nexport const p = builder<P>().a((1: ?number)).build();")();
    expect(code).toMatch(/p = \{\s+a: \(1: \?number\)/);
  });

  test("a cast keeps a method's receiver", () => {
    expect(flow(`export const f = (u, o: ?O) => (o.m: any)(${BLOCK_CALL});`)()).toContain("(o.m: any)(");
  });

  test.each([
    "type P = {| a: number |};",
    "export type P<+T = ?string> = {| a: T |};",
    "opaque type P = {| a: number |};",
    "declare type P = {| a: number |};",
    "interface P { +a: ?number }",
    "declare interface P { +a: ?number }",
    "declare class P { +a: ?number }",
    "class P { +a: ?number }",
    "enum P of string { A }",
    "import typeof P from './missing';",
  ])("a union that is %s is a coded error", (declaration) => {
    expect(errorFrom(flow(`${declaration}\nexport const f = (u: P) => fc(u, n => n);`)).code).toMatch(
      /^(unknown-type|not-a-union)$/,
    );
  });

  test.each([
    'const u: ?U = { kind: "A", value: 1 };',
    'const u = ({ kind: "A", value: 1 }: U);',
    "declare function g(): ?U;\nconst u = g();",
    'function g(): ?U { return { kind: "A", value: 1 }; }\nconst u = g();',
  ])("no type is inferred in place of the one in %s", (declaration) => {
    expect(errorFrom(flow(`${declaration}\nfc(u, n => n);`)).code).toBe("unknown-type");
  });
});

describe("the text route's output is read as it is meant", () => {
  const head = `import { forwardCall as fc, match, builder, isLoaded } from "enum-forward/macro";
    type U = { kind: "A"; value: number } | { kind: "B"; value: number };
    const u = { kind: "A", value: 1 } as U, a = 1, b = 2, c = 3;\n`;

  // prettier-ignore
  test.each([
    ["result = a ? match(u, { A: n => n, _: () => v => v }) : null", 1],
    ["result = a ? b ? match(u, { _: ({ value }) => value }) : v => v : null", 1],
    ["result = a ? b ? (c) : match(u, { _: () => v => v }) : null", 3],
    ["result = Array.of(a < b, c > fc(u, n => n))", [true, true]],
    ["result = [a < fc(u, n => n), c > (a)]", [false, true]],
    ["result = Math.max(a < b > fc(u, n => n - 1))", 1],
    ["result = a && builder<{ x: 1; y: 1 }>().y(a < b).x(c > (a + b)).build()", { x: false, y: true }],
    ["result = 1\na < b, c > match(u, { _: () => a + b })", 1],
    [`result = 1\n// ${"long ".repeat(50)}();\nisLoaded(u, "value") && a`, 1],
  ])("%s", (code, expected) => {
    const filename = inTmp("a.ts");
    const output = expand(`${head}export let ${code}`, { filename }).code;
    const { outputText, diagnostics } = ts.transpileModule(output, { reportDiagnostics: true, compilerOptions: { target: "esnext" } });
    expect(diagnostics).toEqual([]);
    expect(runModule(outputText, filename).result).toEqual(expected);
  });
});

test("the factory of jest.mock can name every helper", () => {
  const source = `import { forwardCall, match, builder } from "enum-forward/macro";
    import type { Shape } from "../__tests__/fixtures/shapes";
    jest.mock("./a", () => ({
      f: (u: "a" | "b") => u && match(u, { a: () => 1, b: () => 2 }),
      g: (u: Shape) => forwardCall(u, n => n),
      h: () => builder<{ a: 1 }>(),
    }));`;
  const code = equalHosts.text(source, inTmp("a.ts"));
  expect(withBabel(code, inTmp("a.js"), { plugins: ["babel-plugin-jest-hoist"] }).code).toContain(
    "_getJestObj",
  );
});
