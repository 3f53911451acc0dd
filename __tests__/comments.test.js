const { join } = require("node:path");
const { expand } = require("enum-forward");
const esbuild = require("esbuild");
const { createInstrumenter } = require("istanbul-lib-instrument");
const ts = require("typescript");
const { allHosts, equalHosts, ROOT, stripTypes } = require("./support/hosts");
const { createProject } = require("./support/project");
const { runModule } = require("./support/run");

const filename = join(ROOT, ".tmp/comments.ts");
const TYPES = `import { forwardCall as fc, match, builder, cascade } from "enum-forward/macro";
type U = { kind: "A"; value: number } | { kind: "B"; value: string } | { kind: "C"; value: number };
`;
const HEAD = `${TYPES}declare function make(...args: unknown[]): number;
declare const o: { f(n: unknown): number };
`;
const PURE = String.raw`/\*#__PURE__\*/ `;
const SKIP = String.raw`/\* istanbul ignore next \*/\s+`;
const count = (code, pattern) => code.match(new RegExp(pattern, "g"))?.length ?? 0;

// The code, a pattern for a comment in its right place, and how often the output has to have it.
// prettier-ignore
const HINTS = [
  ["fc(u, n => import(/* webpackIgnore: true */ `./p${n}.js`))", String.raw`import\(/\* webpackIgnore: true \*/ `, 3],
  ['u && fc(u, n => import("a" /* webpackChunkName: "a" */))', String.raw`"a" /\* webpackChunkName: "a" \*/`, 3],
  ["fc(u, async n => import(\n// @vite-ignore\nn))", String.raw`// @vite-ignore\s+n`, 3],
  ["fc(u, n => /*#__PURE__*/ make(n))", `return ${PURE}make`, 3],
  ["u && fc(u, n => /*#__PURE__*/ make(n))", `${PURE}make`, 3],
  ["1 + fc(u, n => { return /*#__PURE__*/ make(n); })", `= ${PURE}make`, 3],
  ["fc(u, n => fc(u, () => [/*#__PURE__*/ make(n)]))", `${PURE}make`, 9],
  ["fc(u).toString(/*#__PURE__*/ make())", `${PURE}make`, 3],
  ["fc(/*#__PURE__*/ make() as U, n => n)", `= ${PURE}make`, 1],
  ["[/*#__PURE__*/ make(), fc(u, n => n)]", `= ${PURE}make`, 1],
  ["[/*#__PURE__*/ make(), fc(u, n => n)]", PURE, 1],
  ["/*#__PURE__*/ o.f(fc(u, n => { return n; }))", `${PURE}Reflect`, 1],
  ["builder<{ a: 1 }>().a(/*#__PURE__*/ make()).build()", `a: ${PURE}make`, 1],
  ["builder<{ a: 1; b: 2 }>().b(/*#__PURE__*/ make(2)).a(/*#__PURE__*/ make(1)).build()", `${PURE}make`, 2],
  ["cascade(o, r => r.f(/*#__PURE__*/ make()))", `${PURE}make`, 1],
  ["fc(u, n => /* GraphQL */ `query ${n}`)", String.raw`/\* GraphQL \*/ .query`, 3],
  ["fc(u, n => { make();\n/* istanbul ignore next */\nmake(n); })", `${SKIP}make\\(n`, 3],
  ["1 + fc(u, n => { make();\n/* istanbul ignore next */\nreturn n; })", `${SKIP}_result = n`, 3],
  ["fc(u, () => /* GraphQL */ `query`)", String.raw`/\* GraphQL \*/ .query`, 3],
  ['fc(u, () => /* @__KEY__ */ "a_")', String.raw`@__KEY__ \*/ "a_"`, 3],
  ["/*#__PURE__*/ make() + fc(u, n => n)", `= ${PURE}make`, 1],
  ["{ const a = /*#__PURE__*/ make() + fc(u, n => n); }", `= ${PURE}make`, 1],
  ["fc(u, /* istanbul ignore next */ n => n)", SKIP, 3],
];

describe.each([...Object.keys(equalHosts), "swc 1.16, plugin first"])("%s", (host) => {
  test.each(HINTS)("keeps the hint in %j", (code, pattern, times) => {
    expect(count(allHosts[host](`${HEAD}export const f = (u: U) => ${code};`, filename), pattern)).toBe(
      times,
    );
  });

  test.each([
    "/*#__PURE__*/ make(cascade(o, r => r.f(1)))",
    "{ /*#__PURE__*/ make(cascade(o, r => r.f(1))); }",
    "{ make();\n// @__PURE__\n/* more */ make(cascade(o, r => r.f(1))); }",
    "{ make(); /*#__PURE__*/ make(cascade(o, r => r.f(1))); }",
    "fc(u, () => { if (u) { make();\n/*#__PURE__*/ make(cascade(o, r => r.f(1))); } })",
    "fc(u, () => { make(); /*#__PURE__*/ make(cascade(o, r => r.f(1))); })",
    "0;\n/*#__PURE__*/ make(cascade(o, r => r.f(1)));",
    "{ if (u) /*#__PURE__*/ make(cascade(o, r => r.f(1))); }",
    "fc(u, () => { /*#__PURE__*/ make(cascade(o, r => r.f(1))); })",
    "fc(u, () => /*#__PURE__*/ make(cascade(o, r => r.f(1))))",
    "/*#__PURE__*/ cascade(o, r => r.f(1))",
    "u && /*#__PURE__*/ cascade(o, r => r.f(1))",
    "{ u && fc(u, /*#__PURE__*/ () => o.f(1)); }",
  ])("lets a minifier drop no effect from %j", (code) => {
    const source = `${TYPES}export const log = [];\nconst o = { f: n => log.push(n) }, make = n => n;\nexport const f = (u: U) => ${code};`;
    const minified = esbuild.transformSync(allHosts[host](source, filename), { minify: true }).code;
    const { f, log } = runModule(minified, filename);
    f({ kind: "A", value: 1 });
    expect(log).toEqual([1]);
  });

  test("keeps a hint in each of 150 arms", () => {
    const wide = Array.from({ length: 150 }, (_, index) => `{ kind: ${index}; value: 1 }`).join(" | ");
    const code = allHosts[host](
      `${HEAD}export const f = (u: ${wide}) => fc(u, n => /*#__PURE__*/ g(n));`,
      filename,
    );
    expect(count(code, `${PURE}g`)).toBe(150);
  });

  test("keeps a doc comment on its declaration", () => {
    const source = `${HEAD}declare const u: U;\nmake();\n/** @deprecated */\nexport const a = fc(u, n => n);`;
    expect(allHosts[host](source, filename)).toMatch(/@deprecated \*\/\s+export const a/);
  });
});

test.each(["swc 1.16", "swc 1.15"])("%s keeps no hint from a plan that it gave up", (host) => {
  // SWC has lowered the namespace, which the writer finds out after it has copied the first callback.
  const code = equalHosts[host](
    `${HEAD}export const f = (u: U) => match(u, { _: n => fc(u, () => /*#__PURE__*/ make(n)),\n/* istanbul ignore next */\nA: n => n });
    export const g = (u: U) => fc(u, /* first */ number => /* second */ [number]);
    export namespace N { export const u = make() as U, a = 1, b = fc(u, n => n); }`,
    filename,
  );
  expect(code).not.toContain("const number");
  expect([PURE, "first", "second"].map((pattern) => count(code, pattern))).toEqual([1, 1, 1]);
});

test.each([
  ["as it is", equalHosts.text],
  ["self-contained", allHosts["text, for coverage"]],
  ["through Babel", equalHosts.babel],
  ["through SWC", equalHosts["swc 1.16"]],
])("istanbul skips an arm that it is told to, %s", (_, host) => {
  const counted = (hint) => {
    const code = host(
      `${HEAD}export const f = (u: U) => match(u, {\n_: () => 0,\n${hint}\nA: n => make(n),\n});`,
      filename,
    );
    const instrumenter = createInstrumenter({ esModules: true });
    instrumenter.instrumentSync(code, filename);
    return Object.keys(instrumenter.lastFileCoverage().statementMap).length;
  };
  expect(counted("/* istanbul ignore next */")).toBeLessThan(counted(""));
});

describe("a directive about a line", () => {
  const BODIES = {
    arm: "return match(u, {\n// @ts-expect-error\nA: n => n.nope,\n_: () => 0,\n});",
    "arm among conditionals":
      "return u && match(u, {\n// @ts-expect-error\nA: n => n.nope,\n_: () => 0,\n});",
    "statement in an arm":
      "return match(u, {\nA: n => {\n// @ts-expect-error\nreturn n.nope;\n},\n_: () => 0,\n});",
    "error that some copies lack": "fc(u, n => {\n// @ts-expect-error\nn.toFixed();\n});",
    "callback's body": "return fc(u, n =>\n// @ts-expect-error\nn.nope);",
    "whole statement": "// @ts-expect-error\nconst v = 1 + fc(u, n => n.nope);",
    "first line of a statement": "// @ts-expect-error\nconst v: boolean = fc(u, n => {\nreturn n;\n});",
    setter: "return builder<{ a: 1; b: 2 }>()\n.a(1)\n// @ts-expect-error\n.b(o.nope)\n.build();",
    "arm inside a template":
      "return `\n${u && match(u, {\n// @ts-expect-error\nA: n => n.nope,\n_: () => 0,\n})}`;",
  };

  const errorsIn = (sources) => {
    const folder = createProject(sources);
    const paths = Object.keys(sources).map((name) => join(folder, name));
    const program = ts.createProgram(paths, { strict: true, noEmit: true, types: [], lib: ["lib.es5.d.ts"] });
    return paths.map((path) =>
      program.getSemanticDiagnostics(program.getSourceFile(path)).map(({ code }) => code),
    );
  };
  const expanded = (body, options) =>
    expand(`${HEAD}export function f(u: U) {\n${body}\n}`, { filename, ...options }).code;

  test.each(Object.entries(BODIES))("still silences tsc: %s", (_, body) => {
    const [kept, removed] = errorsIn({
      "kept.ts": expanded(body),
      "removed.ts": expanded(body.replace("// @ts-expect-error", "")),
    });
    expect(kept).toEqual([]);
    expect(removed).not.toEqual([]);
  });

  test("still reports an arm that has no error, and silences no other arm", () => {
    const body = "return match(u, {\n// @ts-expect-error\nA: n => n,\nB: n => n.nope,\n_: () => 0,\n});";
    expect(errorsIn({ "a.ts": expanded(body) })[0].sort()).toEqual([2339, 2578]);
  });

  test.each([false, true])("still silences ESLint, with coverage: %s", (coverage) => {
    const { Linter } = require("eslint");
    const problems = (body) =>
      new Linter().verify(
        expand(
          `import { match } from "enum-forward/macro";\nexport const f = u => match(u, {\n${body}\n_: () => 0,\n}, { tag: "kind", payload: "value" });`,
          { filename: "a.js", coverage },
        ).code,
        {
          rules: { "no-bitwise": "error" },
          linterOptions: { reportUnusedDisableDirectives: "off" },
        },
      );
    expect(problems("A: n => n | 1,")).toHaveLength(1);
    expect(problems("A: n => n | 1, // eslint-disable-line no-bitwise")).toEqual([]);
    expect(problems("// eslint-disable-next-line no-bitwise\nA: n => n | 1,")).toEqual([]);
  });

  test("is not looked for in a template's text", () => {
    const code = stripTypes(expanded("return fc(u, n => `\n// @ts-expect-error\n${n}`);"), filename);
    expect(runModule(code, filename).f({ kind: "A", value: 1 })).toBe("\n// @ts-expect-error\n1");
  });
});

test.each(Object.keys(allHosts))("%s runs the same with a comment after every token", (host) => {
  const code = `export function f ( u : U ) { const a = [ String ( 1 ) , fc ( u , n => { if ( n ) return (n) ; throw (0) ; } ) ] ;
    const b = u && match ( u , { A : (n)=> [ n ] , B ( s ) { return; } , _ : ()=> ( { } ) } ) ;
    fc ( u , ()=> function ( ) { } ) ; return(builder<{ a: 1; b: 2 }>() . b ( b ) . a ( a ) . build ( ) ) ; }`;
  for (const comment of ["/* c */", "/* c\n */", "// c */\n", "// @ts-expect-error\n", "\n/*#__PURE__*/"]) {
    const source = HEAD + code.replace(/(?<!return|throw) (?!=>)/g, ` ${comment} `);
    const { f } = runModule(allHosts[host](source, filename), filename);
    expect([comment, f({ kind: "A", value: 2 })]).toEqual([comment, { a: ["1", 2], b: [2] }]);
  }
});
