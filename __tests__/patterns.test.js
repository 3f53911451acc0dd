const { join } = require("node:path");
const { expand } = require("enum-forward");
const library = require("ts-pattern");
const { TESTED_VERSIONS } = require("../dist/src/plan/patterns/versions");
const { load, ROUTES } = require("./react/compile");
const { elementsOf, markupOf } = require("./react/render");
const { errorFrom } = require("./support/errors");
const { allHosts, equalHosts, loadNextSwc, stripTypes, swcOptions, withBabel } = require("./support/hosts");
const { createProject, inModules, runCli, runNode, writeFiles } = require("./support/project");
const { runModule } = require("./support/run");

const folder = createProject({
  "tsconfig.json": '{ "compilerOptions": { "strict": true } }',
  "roles.ts": `export enum Role { Admin = "admin", Guest = "guest" }
    const freeze = <const T,>(value: T): T => value;
    export const Kind = freeze({ A: "a", B: "b" });`,
});
const filename = join(folder, "input.tsx");
const HEAD = 'import { isMatching, match, P } from "enum-forward/pattern.macro";\n';
const expanded = (source, options) => expand(source, { filename, ...options }).code;
const CHAIN = 'match(v).with({ a: P.string }, () => 1).with("b", () => 2).exhaustive()';

function chainsIn(source, project = folder, ...flags) {
  writeFiles(project, { "chains.ts": source });
  return JSON.parse(runCli(["check", "chains.ts", "--json", ...flags], project).stdout).chains;
}

describe("what cannot be compiled exactly is left to the library", () => {
  const CASES = [
    [
      "match(v).with(1, () => 1).with(count(), () => 2).otherwise(() => 3)",
      "`count()` may have side effects",
    ],
    ["match(v).with(1, () => 1).otherwise(made())", "`made()` may have side effects"],
    ["{ const open = match(v).with(1, () => 1); return open.otherwise(() => 2); }", "does not end here"],
    ["match(v).with({ ...{ a: 1 } }, () => 1).otherwise(() => 2)", "is not a plain field"],
    ["match(v).with({ [String(v)]: 1 }, () => 1).otherwise(() => 2)", "is not a plain key"],
    ["match(v).with({ __proto__: null }, () => 1).otherwise(() => 2)", "is not a plain key"],
    ["match(v).with([, 1], () => 1).otherwise(() => 2)", "has a hole"],
    ["match(v).with([...[1]], () => 1).otherwise(() => 2)", "the one spread"],
    [
      'match(v).with({ a: P.select("x"), b: 2 }, P._, (x) => x).otherwise(() => 2)',
      "several patterns and a selection",
    ],
    ["match(v).with([P.select(), P.select()], (x) => x).otherwise(() => 2)", "selects twice"],
    ['match(v).with(P.select("toString"), (x) => x).otherwise(() => 2)', "a name that every object has"],
    ["match(v).with(unknown, (x) => x).otherwise(() => 2)", "may select what its handler gets"],
    ["match(v).with(P.string.regex(/a/y), () => 1).otherwise(() => 2)", "may have side effects"],
    [
      "match(v).with({ a: P.when(() => (calls = 5)), b: calls }, () => 1).otherwise(() => 2)",
      "while a guard runs",
    ],
    ["{ const test = isMatching(calls); calls++; return test(v); }", "may change before it is used"],
    [
      "{ const shape = { a: 1 }; shape.a = 2; return match(v).with(shape, (x) => x).otherwise(() => 2); }",
      "may select",
    ],
  ];
  const moduleOf = (code) => `let calls = 0; const count = () => ++calls, made = () => (calls++, () => 3);
const unknown: any = JSON.parse("0") || P.select();
export const run = (v: any) => ${code};
export const state = () => calls;`;

  test.each(CASES)("%s", (code, reason) => {
    const source = HEAD + moduleOf(code);
    expect(chainsIn(source, folder, "--no-checker")).toEqual({
      compiled: 0,
      left: [
        { file: "chains.ts", line: 4, column: expect.any(Number), reason: expect.stringContaining(reason) },
      ],
    });
    const outcome = (text) => {
      const { run, state } = runModule(text, filename);
      return [[1, 0, "a", { a: 1, b: 0 }, { a: 2 }, [1], [0, 1]].map(run), state()];
    };
    const plain = outcome(stripTypes(source.replace("enum-forward/pattern.macro", "ts-pattern"), filename));
    for (const host of Object.values(equalHosts)) expect(outcome(host(source, filename))).toEqual(plain);
  });
});

describe("what is compiled behaves as the library does", () => {
  const ROLES = 'import { bump, counter } from "./counter";';
  writeFiles(folder, {
    "counter.ts": "export let counter: number = 1; export const bump = () => void counter++;",
  });

  test.each([
    [
      "a constant that moved code names",
      "const id = P.string; const ok = P.when(() => typeof id === 'object');",
      "match(1).with(id, () => 1).with(ok, () => 2).otherwise(() => 0)",
    ],
    [
      "an imported variable that changes",
      `${ROLES} const is = isMatching(counter), held = { a: counter }; bump();`,
      "[is(1), isMatching(held, { a: 1 })]",
    ],
    [
      "a narrowed member",
      'const id = <T,>(x: T) => x; const st = id({ s: "a" as "a" | "b" }); let same: any; if (st.s === "a") same = isMatching({ s: st.s }); st.s = "b";',
      'same({ s: "a" })',
    ],
    [
      "a constant of a namespace",
      "namespace N { export const p = { a: 1 }; export const is = (v: unknown) => isMatching(p, v); } N.p.a = 2;",
      "N.is({ a: 2 })",
    ],
    [
      "a test that is made in a guard",
      "const fs: any[] = []; const run = () => match([1, 2]).with(P.array(P.when((n) => fs.push(isMatching(n)))), () => 1).run(); run();",
      "fs.map((f) => f(1))",
    ],
    [
      "a parameter that starts as null",
      "const f = (v: any, p = null) => match(v).with(p, () => 1).otherwise(() => 0);",
      'f("x", P.string as any)',
    ],
    [
      "an enum's negative zero",
      "enum Dir { None = 0, Back = -None, On = 1 }",
      "match(Dir.Back as Dir).with(Dir.Back, () => 1).with(Dir.On, () => 2).otherwise(() => 0)",
    ],
    [
      "a sticky expression behind a name",
      "const y = /a/y;",
      'match({ s: "a", n: 2 }).with({ s: P.string.regex(y), n: 1 }, () => 1).with({ s: P.string.regex(y), n: 2 }, () => 2).otherwise(() => 0)',
    ],
    [
      "a constant that eval reads",
      "const p = { a: 1 };",
      '[isMatching(p, { a: 1 }), eval("p"), ((p) => match("typeof p").otherwise(eval))(1)]',
    ],
  ])("with %s", (_, before, result) => {
    const source = `${HEAD}${before}\nexport const result = ${result};`;
    const outcome = (code) => runModule(code, filename, stripTypes).result;
    const plain = outcome(stripTypes(source.replace("enum-forward/pattern.macro", "ts-pattern"), filename));
    for (const host of ["text", "swc 1.16"])
      expect(outcome(equalHosts[host](source, filename))).toEqual(plain);
  });

  test("with a default that is a function, in JavaScript", () => {
    const file = join(folder, "input.js");
    const code = equalHosts.text(
      `${HEAD}export const f = (v, p = () => false) => match(v).with(1, p, () => 1).otherwise(() => 0);`,
      file,
    );
    expect(runModule(code, file).f(2, 2)).toBe(1);
  });

  test("with the casts of Flow", () => {
    const code = expanded(
      `${HEAD}const f = (x) => match((x: any)).with(1, () => (x: any)).otherwise(() => 0);`,
      { filename: join(folder, "flow.js") },
    );
    expect(code).toMatch(/= \(x: any\);[^]*return \(x: any\);/);
  });

  test("a handler's parameter keeps its name beside another package's macro", () => {
    const chain =
      "export const f = (v: any) => v && match(v).with(P.string, (name) => t`Hi ${name}`).otherwise(() => 0);";
    expect(expanded(`${HEAD}import { t } from "@lingui/core/macro";\n${chain}`)).toContain("t`Hi ${name}`");
    expect(expanded(`${HEAD}import { t } from "./tags";\n${chain}`)).toContain("t`Hi ${_name}`");
  });

  test("in a component, whose markup may change a constant or use an import", () => {
    const script =
      'import { match } from "ts-pattern"; const filter = { a: 1 }; let n = $state(0); const f = (v) => match(v).with(filter, () => 1).otherwise(() => 0);';
    const options = { filename: join(folder, "Row.svelte"), tsPattern: true };
    expect(expanded(`<script>${script}</script>{filter.a = 2}`, options)).toMatch(
      /{ match }[^]*_matches\(v, filter\)/,
    );
    const clashing = `<script module>const filter = 1;</script><script>${script}</script>`;
    expect(expanded(clashing, options)).toBe(clashing);
  });
});

describe("imports", () => {
  const importsOf = (code) => code.match(/^(?:import|const .*require).*/gm)?.join("\n") ?? "";

  test.each(Object.keys(equalHosts))(
    "only the error is left once every chain is compiled, through %s",
    (host) => {
      const code = equalHosts[host](
        `${HEAD}const word = P.union("a", "b");\nconst pair = [word, P._];
export const run = (v: unknown) => [${CHAIN}, isMatching(pair, v)];`,
        filename,
      );
      expect(importsOf(code)).toMatch(/^import { NonExhaustiveError as _\w+ } from "ts-pattern";$/);
      expect(() => runModule(code, filename).run(0)).toThrow(library.NonExhaustiveError);
    },
  );

  describe.each(Object.keys(allHosts))("through %s", (host) => {
    test.each([
      ["a name that is still in use", `${HEAD}export const kept = P.number;`, CHAIN],
      [
        "other names",
        'import { match as when, Pattern as Q } from "enum-forward/pattern.macro";',
        CHAIN.replace("match", "when").replace("P.", "Q."),
      ],
      ["require", 'const { match, P } = require("enum-forward/pattern.macro");', CHAIN],
      [
        "a type",
        `${HEAD}const named = { a: P.string }; export type Named = P.infer<typeof named>;`,
        CHAIN.replace("{ a: P.string }", "named"),
      ],
      ...(host === "babel"
        ? []
        : [
            [
              "a namespace",
              'import * as all from "enum-forward/pattern.macro";',
              `all.${CHAIN.replace("P.", "all.P.")}`,
            ],
          ]),
    ])("they work with %s", (_, head, chain) => {
      const { run } = runModule(
        allHosts[host](`${head}\nexport const run = (v: unknown) => ${chain};`, filename),
        filename,
      );
      expect([{ a: "" }, "b"].map(run)).toEqual([1, 2]);
      expect(() => run(0)).toThrow(library.NonExhaustiveError);
    });
  });

  test.each(Object.keys(equalHosts))("a chain that comes through require is compiled, through %s", (host) => {
    const source = `const { match, P } = require("enum-forward/pattern.macro");\nexport const run = (v: unknown) => ${CHAIN};`;
    expect(equalHosts[host](source, filename)).not.toContain(".with(");
  });

  test("a type keeps the names that it mentions", () => {
    const code = expanded(
      `${HEAD}const named = { a: P.string }; type Named = P.infer<typeof named>;\nisMatching(named, 1);`,
    );
    expect(code).toContain('import { match, P } from "ts-pattern";\nconst named = { a: P.string };');
  });

  test("the entry cannot be passed on", () => {
    expect(errorFrom(() => expanded('export { match } from "enum-forward/pattern.macro";')).code).toBe(
      "not-called",
    );
  });

  test.each(["cjs", "mjs"])("with no transform, the entry is the library in a .%s file", (extension) => {
    const head = extension === "mjs" ? HEAD : 'const { match, P } = require("enum-forward/pattern.macro");';
    writeFiles(folder, { [`plain.${extension}`]: `${head} const v = "b"; console.log(${CHAIN});` });
    expect(runNode([`plain.${extension}`], folder).stdout).toBe("2\n");
  });
});

describe("the option tsPattern", () => {
  const source = `import { match, P } from "ts-pattern";\nexport const run = (v: unknown) => ${CHAIN};`;
  const swc = (core) => (options) => {
    const given = swcOptions(filename, { plugin: { ...options, host: `@swc/core@${core.version}` } });
    return core.transformSync(source, given).code;
  };
  const ROUTES_WITH_OPTION = {
    expand: (options) => expanded(source, options),
    "the Babel plugin": (options) =>
      withBabel(source, filename, { plugins: [[require.resolve("enum-forward/babel"), options]] }).code,
    "SWC 1.16": swc(require("@swc/core")),
    "SWC 1.15": swc(require("@swc/core-1.15")),
    "Next.js's SWC": async (options) =>
      (await loadNextSwc())(source, filename, {
        ...options,
        host: `next@${require("next/package.json").version}`,
      }),
  };

  test.each(Object.keys(ROUTES_WITH_OPTION))("is off until it is set, in %s", async (name) => {
    for (const options of [{}, { tsPattern: false }])
      expect(await ROUTES_WITH_OPTION[name](options)).toContain("match(v)");
    const code = await ROUTES_WITH_OPTION[name]({ tsPattern: true });
    expect(code).not.toContain("match(v)");
    expect(runModule(code, filename).run("b")).toBe(2);
  });

  test("is a flag of the command line", () => {
    writeFiles(folder, { "flag.ts": `${source}\nexport const open = match(1);` });
    expect(runCli(["expand", "flag.ts", "--ts-pattern"], folder).stdout).toContain('=== "b"');
    expect(runCli(["check", "flag.ts", "--ts-pattern"], folder)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(
        /^flag\.ts:3:21 is left to ts-pattern: the chain does not end here.*\nCompiled 1 of 2 chains\.\nNo errors/,
      ),
    });
  });

  test.each([
    ["has a syntax error", `${source} let = = 1`],
    ["cannot even be scanned", "// ts-pattern\nconst a = (;"],
    ["hides the globals", `const Object = 1, globalThis = 2;\n${source.replace('"b"', "0")}`],
  ])("gives no error for a file that %s", (_, text) => {
    expect(expanded(text, { tsPattern: true })).toBe(text);
  });

  test.each([{ coverage: true }, { typed: true }])("leaves chains whole under %j", (options) => {
    expect(expanded(source, { tsPattern: true, ...options })).toBe(source);
  });
});

describe("versions", () => {
  const source = `${HEAD}export const run = (v: unknown) => ${CHAIN};`;
  const withVersion = (version) =>
    createProject({ "node_modules/ts-pattern/package.json": JSON.stringify({ version }) });

  test("the tested ones run from the oldest to the newest that the tests install", () => {
    const installed = ["ts-pattern-5.0", "ts-pattern"].map(
      (name) => require(inModules(`${name}/package.json`)).version,
    );
    expect([TESTED_VERSIONS[0], TESTED_VERSIONS.at(-1)]).toEqual(installed);
  });

  test.each(["4.3.0", "5.99.0", "6.0.0"])("%s is left to itself", (version) => {
    expect(chainsIn(source, withVersion(version)).left[0].reason).toBe(
      `ts-pattern ${version} is not among the tested versions`,
    );
  });

  test("a method that the installed release lacks is left for it to refuse", () => {
    const { left } = chainsIn(source.replace(".exhaustive", ".narrow().exhaustive"), withVersion("5.7.1"));
    expect(left[0].reason).toBe("ts-pattern 5.7.1 has no narrow");
  });
});

describe("the code", () => {
  const body = (chain, options) =>
    expanded(
      `${HEAD}import { Kind, Role } from "./roles";\nexport const run = (v: any, w: any) => ${chain};`,
      options,
    );

  test("members of an enum from another file are the cases of a switch", () => {
    const code = body(
      "match(v).with({ role: Role.Admin }, (x) => x).with({ role: Role.Guest }, () => 2).run()",
      { checker: false },
    );
    expect(code).toMatch(/switch \(_role\) {\s+case Role\.Admin:[^]*case Role\.Guest:/);
  });

  test("an inferred constant is a case with the checker, and is looked at as the program runs without", () => {
    const chain = "match(v).with(Kind.A, () => 1).with(Kind.B, () => 2).otherwise(() => 3)";
    expect(body(chain)).toContain("case Kind.A:");
    expect(body(chain, { checker: false })).toContain("_matches(v, Kind.A)");
  });

  test("a test that arms share is made once, unless a guard runs between them", () => {
    const arms = ["a", "b"].map((key) => `.with({ list: P.array(P.string), ${key}: 1 }, () => 1)`);
    const count = (between) => body(`match(v)${arms.join(between)}.run()`).match(/\.every\(/g).length;
    expect([count(""), count(".when((x) => x.ok, () => 2)")]).toEqual([1, 2]);
  });

  test("a literal subject is made only in an arm that takes it", () => {
    const code = body(
      "match([v, w]).with([1, P._], () => 1).with([P._, 2], (both) => both).otherwise(() => 3)",
    );
    expect(code.match(/.*\[v, w\].*/g).map((line) => line.trim())).toEqual(["const both = [v, w];"]);
  });

  test("named selections keep the library's order", () => {
    const code = body(
      'match(v).with({ b: P.select("z", { c: P.select("y") }), 1: P.select("x") }, (all) => Object.keys(all)).run()',
    );
    expect(runModule(stripTypes(code, filename), filename).run({ 1: 0, b: { c: 0 } })).toEqual([
      "x",
      "z",
      "y",
    ]);
  });

  test.each(["text", "swc 1.16"])("grows in line with the chain, on %s", (host) => {
    const arm = (at) =>
      `.with({ a: { b: ${at % 7} }, c: P.union(${at + 1}, "x") }, { d: ${at + 1} }, () => ${at})`;
    const [short, long] = [20, 200].map((count) => {
      const arms = Array.from({ length: count }, (_, at) => arm(at)).join("");
      return equalHosts[host](`${HEAD}export const run = (v: any) => match(v)${arms}.run();`, filename);
    });
    expect(long).not.toContain(".with(");
    expect(long.length / short.length).toBeLessThan(11);
    expect(runModule(long, filename).run({ d: 200 })).toBe(199);
  });
});

test.each(["the loader", "the plugin, listed last"])(
  "React Compiler optimises a component with chains, after %s",
  (route) => {
    const source = `${HEAD}export function Row({ reply }: { reply: any }) {
  const title = match(reply).with({ type: "ok", data: { text: P.select(P.string) } }, (text) => text).otherwise(() => "none");
  return <p title={title}>{match([reply.type, reply.data])
    .with(["ok", { ids: P.array(P.select()) }], (ids) => <b>{ids.join()}</b>)
    .with([P.when((type) => type.length > 2), P._], () => <i />)
    .otherwise(() => null)}</p>;
}`;
    const { code, reasons } = ROUTES[route](source, filename);
    const replies = [{ type: "ok", data: { text: "t", ids: [1, 2] } }, { type: "error" }, { type: "no" }].map(
      (reply) => ({ reply }),
    );
    const { Row } = load(code, filename);
    expect(reasons).toEqual([]);
    expect(markupOf(Row, replies)).toEqual([
      '<p title="t"><b>1,2</b></p>',
      '<p title="none"><i></i></p>',
      '<p title="none"></p>',
    ]);
    const [first, second] = elementsOf(Row, [replies[0], { ...replies[0] }]);
    expect(second).toBe(first);
  },
);
