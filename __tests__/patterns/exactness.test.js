const { join } = require("node:path");
const { equalHosts, stripTypes } = require("../support/hosts");
const { writeFiles } = require("../support/project");
const { runModule } = require("../support/run");
const { chainsIn, expanded, filename, folder, HEAD } = require("./project");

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
