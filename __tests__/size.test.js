const { join } = require("node:path");
const { buildSync } = require("esbuild");
const { expand } = require("enum-forward");
const { equalHosts, ROOT } = require("./support/hosts");
const { runModule } = require("./support/run");

const filename = join(ROOT, ".tmp/size.ts");
const HEAD =
  'import { forwardCall, match, defineEnum, defineStruct, builder, type Enum } from "enum-forward/macro";\n';
const each = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");
const union = (count) =>
  `${HEAD}type U = Enum<{ ${each(count, (i) => `V${i}: { n: number; m(): number };`)} }>;\n`;
const copiesOf = (text, source) => expand(source, { filename }).code.split(text).length - 1;

test("a callback is copied for each variant, until that would pass the budget", () => {
  const call = (body) => `export const run = (x: U) => forwardCall(x, s => ${body});`;
  expect(copiesOf("s.m()", union(128) + call("s.m()"))).toBe(128);
  expect(copiesOf("s.m()", union(300) + call("s.m()"))).toBe(1);
  expect(copiesOf("s.m()", union(12) + call(`s.m()${" + s.n".repeat(200)}`))).toBe(1);
});

test("nested calls grow the output linearly", () => {
  const nested = (depth) =>
    `${union(8)}export const run = (x: U) => ${each(depth, (i) => `forwardCall(x, s${i} => s${i}.n + `)}0${")".repeat(depth)};`;
  const size = (depth) => expand(nested(depth), { filename }).code.length;
  expect(size(12)).toBeLessThan(2 * size(4));
  for (const host of Object.values(equalHosts))
    expect(runModule(host(nested(12), filename), filename).run({ kind: "V3", value: { n: 1 } })).toBe(12);
});

test.each(Object.keys(equalHosts))("long lists and chains expand through %s", (host) => {
  const source = `${union(250)}interface Wide { ${each(100, (i) => `f${i}: number;`)} }
    const start = builder<Wide>();
    export const run = (x: U, ok: boolean) => [
      ok && match(x, { ${each(250, (i) => `V${i}: s => s.n + ${i},`)} }),
      builder<Wide>()${each(100, (i) => `.f${99 - i}(${i})`)}.build().f0,
      start${each(100, (i) => `.f${i}(${i})`)}.build().f99,
      ${each(200, () => "1 + ")}forwardCall(x, s => s.n)${each(200, () => " + 1")},
    ];`;
  expect(
    runModule(equalHosts[host](source, filename), filename).run({ kind: "V249", value: { n: 1 } }, true),
  ).toEqual([250, 99, 99, 401]);
});

test.each(Object.keys(equalHosts))("a method of a large union gets all its arguments through %s", (host) => {
  const source = `${HEAD}interface P { fixed(a: number, b: number): unknown; open(a: number, b?: number): unknown }
    type U = Enum<{ ${each(20, (i) => `V${i}: P;`)} }>;
    export const E = defineEnum<U>()({ methods: ["fixed", "open"] });`;
  const { E } = runModule(equalHosts[host](source, filename), filename);
  const value = { kind: "V7", value: { fixed: (...args) => args, open: (...args) => args } };
  expect([E.fixed.length, E.fixed(value, 1, 2), E.open(value, 1), E.open(value, 1, 2)]).toEqual([
    3,
    [1, 2],
    [1],
    [1, 2],
  ]);
});

test("only what is asked for is generated", () => {
  expect(expand(`${union(2)}const E = defineEnum<U>()({ derive: ["is"] });`, { filename }).code).toMatch(
    /const E = \{\s+isV0: .*\s+isV1: .*\s+\};$/,
  );
});

test.each(Object.keys(equalHosts))("a bundler drops the unused definitions in the output of %s", (host) => {
  const source = `${union(2)}interface S { a: number; list: string[] }
    const E = defineEnum<U>()({ derive: ["new", "is", "as", "tags", "map", "parse", "wrap"], methods: ["m"], fields: { n: true }, defaults: { V0: () => ({ n: 1 }) } });
    const Plain = defineEnum<U>()({ derive: ["tags"] });
    const Unused = defineStruct<S>()({ fields: { a: { default: () => 1 }, list: { repeat: "item" } }, derive: ["default", "from"], validate: () => undefined });
    const Folded = defineStruct<S>()({ fields: { a: { default: () => 1 }, list: { repeat: "item" } } });
    console.log(Folded.builder().item("x").build());`;
  const { outputFiles } = buildSync({
    stdin: { contents: equalHosts[host](source, filename) },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  expect(outputFiles[0].text).toBe('console.log({a:1,list:["x"]});\n');
});
