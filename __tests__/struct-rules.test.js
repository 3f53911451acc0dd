const { join } = require("node:path");
const { expand } = require("enum-forward");
const { errorFrom } = require("./support/errors");
const { equalHosts, readerHosts } = require("./support/hosts");
const { createProject } = require("./support/project");
const { runModule } = require("./support/run");

const folder = createProject({
  "tsconfig.json": '{ "compilerOptions": { "strict": true } }',
  "far.ts": "export const FAR = { a: 1 };",
});
const filename = join(folder, "input.ts");
const HEAD = `import { builder, defineStruct } from "enum-forward/macro";
  interface S { a: number; list: string[] }
  class Box { a = 1; readonly id: number = 0; get area() { return 2; } }\n`;
const struct = (options, calls = "", type = "S") =>
  `const D = defineStruct<${type}>()(${options}); export const made = D.builder()${calls};`;
const WITH_LIST = { a: 1, list: [] };

/** The code, a part of the message, the source, the edit that the message suggests, and the result after it. */
const REFUSED = [
  [
    "conflicting-rules",
    "`all` means nothing without `repeat`",
    struct('{ fields: { list: { all: "more" } } }', ".a(1).list([]).build()"),
    ['all: "more"', ""],
    WITH_LIST,
  ],
  [
    "conflicting-rules",
    "adds an item",
    struct('{ fields: { list: { repeat: "item", overwritable: true } } }', ".a(1).build()"),
    [", overwritable: true", ""],
    WITH_LIST,
  ],
  [
    "conflicting-rules",
    "always computed",
    struct("{ fields: { a: { skip: () => 1, getter: true } } }", ".list([]).build()"),
    [", getter: true", ""],
    WITH_LIST,
  ],
  [
    "name-collision",
    '"a"',
    struct('{ fields: { list: { repeat: "item", all: "a" } } }', ".a(1).build()"),
    ['all: "a"', 'all: "items"'],
    WITH_LIST,
  ],
  [
    "name-collision",
    '"getA"',
    struct("{ fields: { a: { getter: true } } }", ".a(1).getA()", "{ a: 1; getA?: 2 }"),
    ["fields: {", 'fields: { getA: { rename: "other" },'],
    1,
  ],
  [
    "missing-field",
    "before `.getA()`",
    struct("{ fields: { a: { getter: true } } }", ".getA()"),
    [".getA()", ".a(1).getA()"],
    1,
  ],
  [
    "bad-call",
    "one boolean",
    struct("{ fields: { on: { flag: true } } }", ".on(true, true).build()", "{ on: boolean }"),
    ["true, true", ""],
    { on: true },
  ],
  [
    "bad-call",
    ".items(items)",
    struct('{ fields: { list: { repeat: "item", all: "items" } } }', ".a(1).items().build()"),
    [".items()", ".items([])"],
    WITH_LIST,
  ],
  [
    "no-zero-value",
    '"run"',
    struct("{ fields: { run: { default: true } } }", ".build()", "{ run: () => void }"),
    ["run: ()", "run?: ()"],
    {},
  ],
  [
    "bad-option",
    "Name it in `fields`",
    struct('{ instance: () => new Box(), start: ["id"] }', ".build().id", "Box").replace(
      "builder()",
      "builder(5)",
    ),
    ["start:", "fields: { id: {} }, start:"],
    5,
  ],
  [
    "bad-option",
    "give the class a setter",
    struct("{ instance: () => new Box(), fields: { area: {} } }", ".build().area", "Box"),
    ["get area()", "set area(area: number) {} get area()"],
    2,
  ],
  [
    "bad-option",
    'may lack "a"',
    `const A: Partial<S> = { a: 1 }; ${struct("{ defaults: () => A }", ".list([]).build()")}`,
    [": Partial<S> = { a: 1 }", " = { a: 1 } satisfies Partial<S>"],
    WITH_LIST,
  ],
  [
    "declared-elsewhere",
    "far.ts",
    `import { FAR } from "./far"; ${struct("{ defaults: () => FAR }", ".list([]).build()")}`,
    ['import { FAR } from "./far"', "const FAR = { a: 1 }"],
    WITH_LIST,
  ],
  [
    "unknown-type",
    "list the keys",
    `const A: any = { a: 1 }; ${struct("{ defaults: () => A }", ".list([]).build()")}`,
    ["() => A }", "() => ({ a: A.a }) }"],
    WITH_LIST,
  ],
  [
    "unknown-type",
    "same keys",
    `const A = { a: 1 }; ${struct("{ defaults() { if (A) return A; return { list: [] }; } }", ".list([]).build()")}`,
    ["return { list: [] }", "return { a: 2 }"],
    WITH_LIST,
  ],
  [
    "unknown-field",
    '"b"',
    `const A = { a: 1, b: 2 }; ${struct("{ defaults: () => A }", ".list([]).build()")}`,
    [", b: 2", ""],
    WITH_LIST,
  ],
  [
    "bad-option",
    "or `true` itself",
    `const ZERO = true; ${struct("{ fields: { a: { default: ZERO } } }", ".list([]).build()")}`,
    ["default: ZERO", "default: true"],
    { a: 0, list: [] },
  ],
  [
    "unknown-type",
    "name it in `fields`",
    `class Odd { a = Math.abs(1) + 1; } ${struct("{ instance: () => new Odd() }", ".a(3).build().a", "Odd")}`,
    ["Odd() }", "Odd(), fields: { a: {} } }"],
    3,
  ],
  [
    "unknown-type",
    "`pipe` may be a field",
    "export const made = builder<Missing>().pipe(b => b.a(1)).list([]).build();",
    ["Missing", "S"],
    WITH_LIST,
  ],
];

describe.each(["babel", "text", "swc 1.16"])("through %s", (host) => {
  const run = (source) => runModule(readerHosts[host](source, filename), filename).made;

  test.each(REFUSED)("%s, saying %s, goes away with its fix", (code, part, source, [before, after], made) => {
    expect(errorFrom(() => run(HEAD + source))).toMatchObject({
      code,
      message: expect.stringContaining(part),
    });
    expect(run((HEAD + source).replace(before, after))).toEqual(made);
  });

  test("`pipe` with plain data is a field of a type that cannot be read", () => {
    expect(run(`${HEAD}const size = 2; export const made = builder<Missing>().pipe(size).build();`)).toEqual({
      pipe: 2,
    });
  });

  test("`pipe` is a field of a type with every key", () => {
    const source = `${HEAD}export const made = builder<Record<string, () => 1>>().pipe(() => 1).build().pipe();`;
    expect(run(source)).toBe(1);
  });

  test("a flag is off for a value that is not `true`, folded or stored", () => {
    const source = `${HEAD}const D = defineStruct<{ on: boolean }>()({ fields: { on: { flag: true } } });
      const stored = D.builder();
      export const made = [undefined, 1].flatMap(x => [D.builder().on(x).build().on, stored.on(x).build().on]);`;
    expect(run(source)).toEqual([false, false, false, false]);
  });
});

test("the checker reads the keys of a result whose type is inferred", () => {
  const source = `${HEAD}const A = Object.assign({}, { a: 1 }); ${struct("{ defaults: () => A }", ".list([]).build()")}`;
  expect(errorFrom(() => readerHosts.text(source, filename)).code).toBe("unknown-type");
  expect(runModule(equalHosts.text(source, filename), filename).made).toEqual(WITH_LIST);
});

test.each([
  ["const b = builder<S>(); const c = b.a(1); c.list([]).build();", false],
  ["const D = defineStruct<S>()({}); type T = typeof D; const b = D.builder(); b.a(1).tryBuild();", false],
  ["const b = builder<S>(); const c = b.a(1); c.pipe(String);", true],
  ["const b = builder<S>(); use(b.a(1));", true],
  ["const b = builder<S>(); b[name]();", true],
  ["const b = builder<S>(); export { b };", true],
  ["export const b = builder<S>();", true],
  ["export const D = defineStruct<S>()({});", true],
  ["const D = defineStruct<S>()({}); export default D;", true],
  ["const D = defineStruct<S>()({}); const start = () => D.builder();", true],
  ['const D = defineStruct<S>()({ derive: ["from"] }); D.from(value).pipe(String);', true],
])("whether `pipe` is generated for %s", (source, isGenerated) => {
  expect(expand(HEAD + source, { filename }).code.includes("pipe(step)")).toBe(isGenerated);
});
