const { join } = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const { createProject, runNode, writeFiles } = require("../support/project");
const { eventually, start } = require("./processes");

const BUNDLE = join(__dirname, "bundle.mjs");
const shape = (field) =>
  `export type Shape = { kind: "a"; ${field}: string } | { kind: "b"; ${field}: string };`;
const MAIN = `import { forwardCall } from "enum-forward/macro";
import type { Shape } from "./types/shape";
console.log(forwardCall(JSON.parse('{ "kind": "a", "value": "first", "payload": "second" }') as Shape, text => text));
`;

test.each(["vite", "rollup", "webpack", "rspack", "esbuild"])(
  "%s rebuilds when a missing type file is created, and again for one that wins over it",
  async (name) => {
    const folder = createProject({ "main.ts": MAIN, "tsconfig.json": "{}" });
    const watcher = start([BUNDLE, name, "watch"], folder);
    const create = async (path, field, printed) => {
      // A watcher may still be setting itself up when the build is reported.
      await sleep(700);
      writeFiles(folder, { [path]: shape(field) });
      await eventually(() => expect(runNode(["out/main.js"], folder).stdout).toBe(printed));
    };
    await eventually(() => expect(watcher.output).toMatch(/failed: .*no file was found/));
    await create("types/shape/index.ts", "value", "first\n");
    await create("types/shape.ts", "payload", "second\n");
  },
);
