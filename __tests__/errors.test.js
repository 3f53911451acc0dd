const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { buildErrors, runTimeErrors } = require("../dist/src/errors");
const { errorFrom } = require("./support/errors");
const { equalHosts, ROOT, withBabel } = require("./support/hosts");
const { createProject, runNode } = require("./support/project");

const folder = createProject({
  "tsconfig.json": "{}",
  "other.ts":
    'export type Far = { kind: "a" } | { kind: "b" };\nexport interface Remote { id: number }\nexport interface Entries { A: 1 }',
});
const HEAD = `import { forwardCall, match, asDyn, builder, cascade, isLoaded, defineEnum, defineStruct, type Enum } from "enum-forward/macro";
import type { Entries, Far, Remote } from "./other";
type U = Enum<{ A: { id: number; run(): void }; B: { id: number } }>;
interface Foo { x: number; y?: number; z: string; list: string[] }
`;
const struct = (options, rest = "") => `const S = defineStruct<Foo>()(${options}); ${rest}`;

/** The code, the text that the error points at, a part of its message, and the source. */
const CASES = [
  ["unknown-type", "x, s", "x as Stack", "x => forwardCall(x, s => s);"],
  [
    "unknown-type",
    "x, s",
    'variants: ["a", "b"]',
    "declare const z: any, schema: any; (x: z.infer<typeof schema>) => forwardCall(x, s => s);",
  ],
  ["unknown-type", "x)", "it is `any`", "(x: any) => asDyn(x);"],
  ["unknown-type", "T>", "stored", "<T extends object>() => builder<T>();"],
  ["unknown-type", "maybeY", "may be a field", "<T extends Foo>() => builder<T>().maybeY(1).build();"],
  [
    "unknown-type",
    "key]",
    "an enum member",
    "(x: U, key: string) => match(x, { [key]: () => 1, _: () => 2 });",
  ],
  ["not-a-union", "x)", "`string`", "(x: string) => asDyn(x);"],
  ["not-a-union", "x)", "`Foo` has no tag", "(x: Foo) => asDyn(x);"],
  [
    "ambiguous-tag",
    "x, {",
    '{ tag: "status" }',
    '(x: { status: "a" } | { status: "b" }) => match(x, { _: () => 1 });',
  ],
  [
    "ambiguous-tag",
    "x, {",
    '{ tag: "type" }',
    '(x: { type: "a"; kind: "k" } | { type: "b" }) => match(x, { _: () => 1 });',
  ],
  [
    "ambiguous-payload",
    "x)",
    "{ payload: false }",
    '(x: { type: "a"; value: 1 } | { type: "b"; name: 1 }) => asDyn(x);',
  ],
  ["missing-arm", "{ A", '"B"', "(x: U) => match(x, { A: () => 1 });"],
  ["missing-arm", "{ A", '"B"', "declare function get(): U; match(get(), { A: () => 1 });"],
  ["unknown-arm", "C:", '"A", "B"', "(x: U) => match(x, { C: () => 1, _: () => 2 });"],
  ["repeated-arm", '"A"', '"A"', '(x: U) => match(x, { A: () => 1, "A": () => 2, _: () => 3 });'],
  ["missing-field", "build", '"z", "list"', "builder<Foo>().x(1).build();"],
  ["repeated-field", "x(2)", '"x"', "builder<Foo>().x(1).x(2);"],
  ["repeated-field", "maybeY", '"y"', "builder<Foo>().y(1).maybeY(2);"],
  ["unknown-field", "w(", '"w"', "builder<Foo>().w(1).build();"],
  ["name-collision", "{ build", "rename", "builder<{ build: 1 }>();"],
  ["not-called", "forwardCall }", "forwardCall", "export { forwardCall };"],
  ["not-called", "forwardCall)", "forwardCall", "[1].map(forwardCall);"],
  ["not-called", "match }", "match", 'export { match } from "enum-forward/macro";'],
  ["unknown-macro", "nope(", '"nope"', 'import { nope } from "enum-forward/macro"; nope(1);'],
  ["bad-call", "...", "spread", "(x: [U]) => asDyn(...x);"],
  ["bad-call", "arms)", "object literal", "(x: U, arms: any) => match(x, arms);"],
  ["bad-call", "defineEnum", "second call", "defineEnum<U>();"],
  ["bad-call", "l.length", "chain", "cascade([1], l => l.length);"],
  ["bad-call", "path)", "string literal", "(x: Foo, path: string) => isLoaded(x, path);"],
  ["bad-option", "tags", '"tags"', '(x: U) => asDyn(x, { tags: "kind" });'],
  ["bad-option", "o)", "object literal", "(x: U, o: any) => forwardCall(x, s => s, o);"],
  ["bad-option", "x, {", '"data"', '(x: U) => asDyn(x, { payload: "data" });'],
  ["bad-option", "x, {", '"status"', '(x: U) => asDyn(x, { tag: "status" });'],
  ["bad-option", '"copy"', '"wrap"', 'defineEnum<U>()({ derive: ["copy"] });'],
  ["missing-method", '"run"', '"B"', 'defineEnum<U>()({ methods: ["run"] });'],
  ["no-payload", '"run"', '"None"', 'defineEnum<Enum<{ None: void }>>()({ methods: ["run"] });'],
  ["unknown-field", '"idd"', 'the variant "B"', 'defineEnum<U>()({ fields: { id: { B: "idd" } } });'],
  ["name-collision", '"is"', '"isA"', 'defineEnum<Enum<{ a: 1; A: 2 }>>()({ derive: ["is"] });'],
  ["name-collision", '"tags"', '"count"', 'defineEnum<Enum<{ count: 1 }>>()({ derive: ["new", "tags"] });'],
  ["declared-elsewhere", "Far>", "./other.ts", "defineEnum<Far>()({});"],
  ["declared-elsewhere", "Enum<", "`tags`", 'defineEnum<Enum<Entries>>()({ derive: ["tags"] });'],
  ["declared-elsewhere", "Remote>", "./other.ts", "defineStruct<Remote>()({});"],
  ["unknown-field", "w:", '"w"', struct("{ fields: { w: { flag: true } } }")],
  [
    "conflicting-rules",
    "default",
    "`skip` and `default`",
    struct("{ fields: { x: { skip: () => 1, default: () => 2 } } }"),
  ],
  ["conflicting-rules", "min", "without `repeat`", struct("{ fields: { list: { min: 1 } } }")],
  [
    "conflicting-rules",
    "max",
    "less than",
    struct('{ fields: { list: { repeat: "item", min: 2, max: 1 } } }'),
  ],
  ["name-collision", "z: {", "rename", struct('{ fields: { x: { rename: "z" }, z: {} } }')],
  [
    "default-order",
    "f.z",
    'Move "z" above "x"',
    struct('{ fields: { x: { default: f => f.z.length }, z: { default: () => "" } } }'),
  ],
  ["missing-field", '["x"]', "List it in `new`", struct('{ new: ["x"] }')],
  ["no-zero-value", '"default"', '"when"', 'defineStruct<{ when: Date }>()({ derive: ["default"] });'],
  ["no-zero-value", '"default"', "./other.ts", 'defineStruct<{ far: Remote }>()({ derive: ["default"] });'],
  ["bad-option", "options)", "object literal", struct("options")],
  ["bad-option", "8080", "() => value", struct("{ fields: { x: { default: 8080 } } }")],
  ["bad-option", "flag", "not a boolean", struct("{ fields: { x: { flag: true } } }")],
  [
    "bad-count",
    "build()",
    "at least 1",
    struct('{ fields: { list: { repeat: "item", min: 1 } } }', 'S.builder().x(1).z("").build();'),
  ],
  [
    "bad-count",
    'item("b")',
    "at most 1",
    struct('{ fields: { list: { repeat: "item", max: 1 } } }', 'S.builder().item("a").item("b");'),
  ],
  [
    "missing-field",
    "build()",
    "`.withZ(...)`",
    struct('{ prefix: "with" }', "S.builder().withX(1).withList([]).build();"),
  ],
  [
    "shadowed-global",
    "match(",
    "`TypeError`",
    "(x: U, TypeError: 1, globalThis: 1) => match(x, { A: () => 1, B: () => 2 });",
  ],
];

test.each(CASES)("%s at %s, saying %s", (code, at, part, body) => {
  const [first, ...others] = Object.values(equalHosts).map((host) =>
    errorFrom(() => host(HEAD + body, join(folder, "input.ts"))),
  );
  expect(first).toMatchObject({ code, line: 5, message: expect.stringContaining(part) });
  expect(first.at.slice(0, at.length)).toBe(at);
  for (const other of others) expect(other).toEqual(first);
});

describe.each([
  ["a byte-order mark", (text) => `\uFEFF${text}`],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["a shebang", (text) => text.replace("// first", "#!/usr/bin/env node")],
  ["accents and emoji", (text) => text.replace("first", "é😀 ünï 漢字")],
])("with %s", (_, save) => {
  const source = (arms) =>
    save(
      `// first\nimport { match } from "enum-forward/macro";\nexport const f = (x: "a" | "b") =>\n  match(x, { ${arms} });\n`,
    );
  test.each(Object.keys(equalHosts))("%s expands alike and points at the same place", (host) => {
    const filename = join(folder, "saved.ts");
    const { runModule } = require("./support/run");
    expect(runModule(equalHosts[host](source("a: () => 1, b: () => 2"), filename), filename).f("b")).toBe(2);
    expect(errorFrom(() => equalHosts[host](source("c: () => 1"), filename))).toMatchObject({
      code: "unknown-arm",
      line: 4,
      at: expect.stringMatching(/^c: /),
    });
  });
});

test("a tree without its source text is refused", () => {
  const babel = require("@babel/core");
  const { ast } = withBabel(
    'import { builder } from "enum-forward/macro"; builder().build();',
    join(folder, "a.ts"),
    { ast: true },
  );
  const run = () =>
    babel.transformFromAstSync(ast, undefined, {
      configFile: false,
      plugins: [require.resolve("enum-forward/babel")],
    });
  expect(errorFrom(run).code).toBe("tree-changed");
});

test.each([
  'require("enum-forward/macro").match()',
  'require("enum-forward/builder.macro")()',
  'require("enum-forward/forwardCall.macro").forwardCall({})',
  'import("enum-forward/macro").then(({ defineEnum }) => defineEnum())',
  'import("enum-forward/forwardCall.macro").then(({ default: call }) => call())',
])("without a transform, %s says how to set one up", (code) => {
  expect(() => runNode(["-e", code], ROOT)).toThrow(
    /enum-forward\(no-transform\).*babel-plugin-macros.*enum-forward\/swc-plugin/,
  );
});

test("docs/errors.md has a section for each code, and no other", () => {
  const sections = [...readFileSync(join(ROOT, "docs/errors.md"), "utf8").matchAll(/^### `(.*)`$/gm)].map(
    ([, code]) => code,
  );
  expect(sections.sort()).toEqual(Object.keys({ ...buildErrors, ...runTimeErrors }).sort());
});
