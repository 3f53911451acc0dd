const { join } = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const { errorFrom } = require("../support/errors");
const { withBabel } = require("../support/hosts");
const { createProject, inModules, runNode, tryCommand, writeFiles } = require("../support/project");
const { eventually, start } = require("./processes");

const BUNDLE = join(__dirname, "bundle.mjs");
const layout = (field) =>
  `export const parse = (text: string) => JSON.parse(text) as { kind: "a"; ${field}: string };`;
const MAIN = `import { asDyn } from "enum-forward/macro";
import type { get } from "./get";
export const result = asDyn({ kind: "a", value: "value", payload: "payload" } as unknown as ReturnType<typeof get>);
console.log(result);
`;
/** Only the checker looks past `get.ts`. */
const FILES = {
  "tsconfig.json": '{ "compilerOptions": { "types": [] }, "include": ["*.ts"] }',
  "main.ts": MAIN,
  "get.ts": 'import { parse } from "./layout";\nexport const get = () => parse("");',
  "layout.ts": layout("value"),
};

describe.each(["vite", "rollup", "webpack", "rspack", "esbuild"])("%s", (name) => {
  test("rebuilds when a file that only the checker has read changes", async () => {
    const folder = createProject({ ...FILES, "main.ts": MAIN.replace("export ", "") });
    const watcher = start([BUNDLE, name, "watch"], folder);
    const prints = (text) =>
      eventually(() => expect(runNode(["out/main.js"], folder).stdout).toBe(`${text}\n`));
    await eventually(() => expect(watcher.output).toContain("built"));
    await prints("value");
    // A watcher may still be setting itself up when the build is reported.
    await sleep(700);
    writeFiles(folder, { "layout.ts": layout("payload") });
    await prints("payload");
  });

  test("takes checker: false", () => {
    const { stdout } = tryCommand(process.execPath, [BUNDLE, name], createProject(FILES), {
      PLUGIN_OPTIONS: '{ "checker": false }',
    });
    expect(stdout).toContain("enum-forward(unknown-type)");
  });
});

test("the Babel plugin takes checker: false", () => {
  const build = (options) =>
    withBabel(MAIN, join(createProject(FILES), "main.ts"), {
      plugins: [[require.resolve("enum-forward/babel"), options]],
    });
  expect(build({}).metadata.enumForward.dependencies).toContainEqual(expect.stringMatching(/layout\.ts$/));
  expect(errorFrom(() => build({ checker: false })).code).toBe("unknown-type");
});

test.each(["babel-jest", "@swc/jest"])(
  "enum-forward/jest over %s follows the checker with a warm cache",
  (transformer) => {
    const config = (options) =>
      JSON.stringify({
        jest: {
          cacheDirectory: "<rootDir>/.cache",
          transform: { "\\.ts$": ["enum-forward/jest", { transformer, ...options }] },
        },
      });
    const folder = createProject({
      ...FILES,
      "package.json": config(),
      "babel.config.json":
        '{ "presets": [["@babel/preset-env", { "targets": { "node": "current" } }], "@babel/preset-typescript"] }',
      "main.test.ts": 'import { result } from "./main";\ntest("it", () => expect(result).toBe("value"));',
    });
    const runJest = () => tryCommand(process.execPath, [inModules("jest/bin/jest.js")], folder);
    expect(runJest().status).toBe(0);
    writeFiles(folder, { "layout.ts": layout("payload") });
    expect(runJest().stderr).toContain('Received: "payload"');
    writeFiles(folder, { "package.json": config({ checker: false }) });
    expect(runJest().stderr).toContain("enum-forward(unknown-type)");
  },
);
