const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { limits } = require("../../dist/src/read/limits");
const { errorFrom } = require("../support/errors");
const { equalHosts, readerHosts } = require("../support/hosts");
const { createProject } = require("../support/project");
const { runModule } = require("../support/run");

const lines = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("\n");
const SHAPE = 'export type Shape = { kind: "a"; value: 1 } | { kind: "b"; value: 2 };';
const use = (specifier, body = "forwardCall(x, p => p)") =>
  `import { forwardCall } from "enum-forward/macro";\nimport type { Shape } from "${specifier}";\nexport const run = (x: Shape) => ${body};`;
const ORIGIN = './a.ts (imported as "./a" by ./input.ts)';
const CHECKER_READS = ["a cyclic base", "a huge file", "an exponential type", "a huge product"];
const SWC = ["swc 1.16", "swc 1.15"];

test.each([
  ["a missing file", {}, "unknown-type", 'module imported as "./a" by ./input.ts'],
  [
    "a missing file further on",
    { "a.ts": 'export * from "./b";' },
    "unknown-type",
    'imported as "./b" by ./a.ts',
  ],
  ["a missing export", { "a.ts": "export {};" }, "unknown-type", `${ORIGIN} exports no type \`Shape\``],
  [
    "a syntax error",
    { "a.ts": '\nexport type Shape = { kind: "a" } | | ;' },
    "unknown-type",
    `${ORIGIN} cannot be parsed (line 2`,
  ],
  [
    "a file cut short",
    { "a.ts": 'export type Shape = { kind: "a' },
    "unknown-type",
    `${ORIGIN} cannot be parsed`,
  ],
  ["a binary file", { "a.ts": Buffer.from([0, 159, 146, 150, 0, 1, 2]) }, "unknown-type", ORIGIN],
  [
    "a broken tsconfig",
    { "tsconfig.json": "{ oops", "a.ts": SHAPE },
    "unknown-type",
    "./tsconfig.json is not valid JSON",
  ],
  ["a link to itself", { "a.ts": { linkTo: "a.ts" } }, "unknown-type", "no file was found"],
  [
    "a cyclic alias",
    {
      "a.ts": 'import type { B } from "./b"; export type Shape = B;',
      "b.ts": 'import type { Shape } from "./a"; export type B = Shape;',
    },
    "unknown-type",
    `${ORIGIN} is defined in terms of itself`,
  ],
  [
    "a cyclic re-export",
    { "a.ts": 'export { Shape } from "./b";', "b.ts": 'export { Shape } from "./a";' },
    "unknown-type",
    `${ORIGIN} is re-exported in a cycle`,
  ],
  [
    "a cyclic base",
    { "a.ts": 'export interface Shape extends B { kind: "a" }\ninterface B extends Shape {}' },
    "unknown-type",
    "defined in terms of itself",
  ],
  ["a huge file", { "a.ts": " ".repeat(limits.fileBytes) + SHAPE }, "too-large", ORIGIN],
  [
    "deep brackets",
    { "a.ts": `export type Shape = ${"{ a: ".repeat(5000)}1${" }".repeat(5000)};` },
    "too-large",
    ORIGIN,
  ],
  [
    "deep type arguments",
    { "a.ts": `export type Shape = ${"Array<".repeat(20_000)}1${">".repeat(20_000)};` },
    "too-large",
    "nests too deeply",
  ],
  [
    "an endless generic",
    { "a.ts": "type Grow<T> = Grow<[T]>;\nexport type Shape = Grow<1>;" },
    "too-large",
    "nests more than",
  ],
  [
    "an exponential type",
    {
      "a.ts": `type T0<X> = X;\n${lines(30, (i) => `type T${i + 1}<X> = T${i}<X> | T${i}<X>;`)}\nexport type Shape = T30<1>;`,
    },
    "too-large",
    "steps",
  ],
  [
    "a huge product",
    {
      "a.ts":
        "type D = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;\nexport type Shape = { kind: `${D}${D}${D}${D}${D}${D}${D}${D}` };",
    },
    "too-large",
    "steps",
  ],
])("%s is the same clear error on every host", (name, files, code, part) => {
  const filename = join(createProject({ "tsconfig.json": "{}", ...files }), "input.ts");
  const [first, ...others] = Object.values(CHECKER_READS.includes(name) ? readerHosts : equalHosts).map(
    (host) => errorFrom(() => host(use("./a"), filename)),
  );
  expect(first).toMatchObject({ code, message: expect.stringContaining(part) });
  for (const other of others) expect(other).toEqual(first);
});

describe.each(SWC)("%s", (host) => {
  const outside = createProject({ "a.ts": SHAPE, "pkg/index.d.ts": SHAPE }, tmpdir());
  const folder = createProject({
    "tsconfig.json": "{}",
    "a.ts": SHAPE,
    "node_modules/linked": { linkTo: join(outside, "pkg") },
  });
  const expand = (source) => equalHosts[host](source, join(folder, "input.ts"));

  test.each([join(outside, "a"), "linked"])("cannot read %s, outside its working directory", (specifier) => {
    expect(errorFrom(() => expand(use(specifier)))).toMatchObject({
      code: "outside-sandbox",
      message: expect.stringContaining("withEnumForward"),
    });
    expect(
      runModule(
        expand(use(specifier, 'forwardCall(x, p => p, { tag: "kind", payload: "value" })')),
        "input.ts",
      ).run({ value: 1 }),
    ).toBe(1);
  });

  test("stops before its stack runs out, wherever that would be", () => {
    const outcomes = [10, 20, 30, 45, 70, 100, 190].flatMap((depth) =>
      [
        ["f(() => ", ")"],
        ["({ a: ", " })"],
        ["forwardCall(x, () => ", ")"],
        ["[1].map(function () { return ", " })"],
      ].map(([open, close]) => {
        const source = use("./a", `${open.repeat(depth)}forwardCall(x, p => p)${close.repeat(depth)}`);
        try {
          return expand(source) && "expanded";
        } catch (error) {
          return /enum-forward\(([\w-]+)\)/.exec(error.message)?.[1] ?? error.message;
        }
      }),
    );
    expect(outcomes.slice(0, 8)).toEqual(Array(8).fill("expanded"));
    expect(new Set(outcomes)).toEqual(new Set(["expanded", "too-large"]));
  });

  test("stops before the read that would hang the host", () => {
    const files = Object.fromEntries(
      Array.from({ length: 100 }, (_, i) => [`v${i}.ts`, `export interface V${i} { kind: ${i}; value: 1 }`]),
    );
    const imports = lines(100, (i) => `import type { V${i} } from "./v${i}";`);
    const project = createProject({
      ...files,
      "tsconfig.json": "{}",
      "a.ts": `${imports}\nexport type Shape = ${lines(100, (i) => `| V${i}`)};`,
      "b.ts": `import type { Enum } from "enum-forward/macro";\n${imports}\nexport type Shape = Enum<{ ${lines(100, (i) => `K${i}: V${i};`)} }>;`,
    });
    const filename = join(project, "input.ts");
    expect(errorFrom(() => equalHosts[host](use("./a"), filename))).toMatchObject({
      code: "too-large",
      message: expect.stringContaining("62 files"),
    });
    expect(runModule(equalHosts[host](use("./b"), filename), filename).run({ kind: "K99", value: 7 })).toBe(
      7,
    );
  });
});
