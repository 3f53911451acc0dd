const { join } = require("node:path");
const { configSchema } = require("next/dist/server/config-schema");
const { createProject, runNode } = require("../support/project");

const OWN = { rules: { "*.svg": ["svg-loader"] }, conditions: { "#own": { path: "*.txt" } } };

/** What `withEnumForward` gives Turbopack when the script of that version of Next.js loads the config. */
function turbopackUnder(version, config = { turbopack: OWN }) {
  const folder = createProject({
    "app/node_modules/next/package.json": JSON.stringify({ version }),
    "app/node_modules/next/bin.js": `const { turbopack } = require("enum-forward/next").withEnumForward(${JSON.stringify(config)});
      console.log(JSON.stringify(turbopack, (_, value) => (value instanceof RegExp ? value.source : value)));`,
  });
  // From the folder above, where another version is found, as with `next build app` in a monorepo.
  return JSON.parse(runNode([join(folder, "app/node_modules/next/bin.js")], folder).stdout);
}

const loaders = [{ loader: expect.stringMatching(/loader\.js$/), options: {} }];
const stub = { path: expect.stringContaining("stub"), content: expect.stringContaining("no-transform") };
const refusal = { loaders: [expect.stringMatching(/stub-loader\.js$/)] };
const content = expect.stringContaining("enum-forward");

test.each([{ turbopack: OWN }, { experimental: { turbo: OWN } }])(
  "Next.js 15 gets a named condition beside %j, since its rules can hold none",
  (config) => {
    const { rules, conditions } = turbopackUnder("15.5.31", config);
    expect(rules).toEqual({ "#enum-forward": { loaders }, "#enum-forward-stub": refusal, ...OWN.rules });
    expect(conditions).toEqual({
      "#enum-forward": { path: expect.any(String), content },
      "#enum-forward-stub": stub,
      ...OWN.conditions,
    });
  },
);

test("Next.js 16 gets the condition in its rule", () => {
  const { rules, conditions } = turbopackUnder("16.0.0-canary.1");
  expect(Object.values(rules)).toEqual([
    [{ condition: { content }, loaders }],
    { ...refusal, condition: stub },
    OWN.rules["*.svg"],
  ]);
  expect(conditions).toEqual(OWN.conditions);
});

test("the installed Next.js accepts the config", () => {
  expect(configSchema.safeParse(require("enum-forward/next").withEnumForward({})).error).toBeUndefined();
});

test("webpack stays in its workers, unless the config says otherwise or would not have used them", () => {
  const { withEnumForward } = require("enum-forward/next");
  const configs = [{}, { experimental: { webpackBuildWorker: false } }, { webpack: (given) => given }];
  const settings = configs.map((config) => withEnumForward(config).experimental?.webpackBuildWorker);
  expect(settings).toEqual([true, false, undefined]);
});
