const { join } = require("node:path");
const { loadBindings } = require("next/dist/build/swc");
const { version } = require("next/package.json");
const { limits } = require("../dist/src/read/limits");
const { errorFrom } = require("./support/errors");
const { equalHosts, swcOptions } = require("./support/hosts");
const { declare, HEAD, nest, NESTINGS, PET } = require("./support/nesting");
const { createProject } = require("./support/project");
const { runModule } = require("./support/run");

const filename = join(createProject({ "tsconfig.json": "{}", "pet.ts": PET }), "input.tsx");
const tree = { pet: { kind: "cat", value: 9 }, kids: [] };
tree.kids.push(tree);

let bindings;
beforeAll(async () => (bindings = await loadBindings()));

/** Next.js's own SWC has the smallest stack of all the hosts. */
function withNext(source) {
  const { jsc } = swcOptions(filename);
  jsc.experimental.plugins = [[require.resolve("enum-forward/swc-plugin"), { host: `next@${version}` }]];
  return bindings.transformSync(source, { filename, jsc }).code;
}

const hosts = { next: withNext, ...equalHosts };
const outcome = (host, code) =>
  JSON.stringify(runModule(hosts[host](HEAD + code, filename), filename).run(tree));

/** These are the limits in docs/types.md. */
const depthOf = (name) => (name.startsWith("match") ? 20 : 50);

describe.each(Object.keys(NESTINGS))("nested %s", (name) => {
  const depth = depthOf(name);

  test.each(["next", "swc 1.16", "text"])(`expand ${depth} deep on %s`, (host) => {
    const byHand = nest(name.startsWith("match") ? "callbacks" : name, depth, '"lives 9"');
    const result = outcome(host, declare("run", nest(name, depth)));
    if (name === "match calls with blocks") expect(result).toBe(nest("array literals", depth, '"lives 9"'));
    else expect(result).toBe(outcome("text", declare("run", byHand)));
  });

  test.each(["next", "swc 1.16"])("either expand or are too large on %s", (host) => {
    for (const tried of [70, 120]) {
      let code;
      try {
        code = hosts[host](HEAD + declare("run", nest(name, tried)), filename);
      } catch (error) {
        expect(error.message).toContain("enum-forward(too-large)");
      }
      expect(code ?? "").not.toContain("match(");
    }
  });
});

test.each([
  ["?: conditions", 100, "stack"],
  ["if statements", 90, `${limits.listNesting} levels`],
  ["match calls", 70, `${limits.listNesting} levels`],
])("%s that are too deep expand once the inner half is a function of its own", (name, depth, reason) => {
  expect(errorFrom(() => withNext(HEAD + declare("run", nest(name, depth))))).toMatchObject({
    code: "too-large",
    message: expect.stringContaining(reason),
  });
  const halves =
    declare("inner", nest(name, depth / 2)) + declare("run", nest(name, depth / 2, "inner(tree)"));
  expect(outcome("next", halves)).toBe('"lives 9"');
});

test.each([
  ["callbacks", 10],
  ["JSX lists", 5],
])("with syntax that only the full parser knows, nested %s still expand %i deep", (name, depth) => {
  const decorated = "@((type: unknown) => type) class Decorated {}";
  expect(withNext(HEAD + declare("run", nest(name, depth)) + decorated)).toContain('"lives "');
});

test("the limit on levels is the Wasm plugin's alone", () => {
  expect(outcome("text", declare("run", nest("if statements", 90)))).toBe('"lives 9"');
});
