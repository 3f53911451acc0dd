// Remote build caches share outputs between checkouts, so no output may depend on where the project lies.
const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { expand } = require("enum-forward");
const { createTransformer } = require("enum-forward/jest");
const { withBabel } = require("../support/hosts");
const { createProject, runNode, writeFiles } = require("../support/project");

const MAIN = `import { builder, defineEnum, defineStruct, forwardCall, match } from "enum-forward/macro";
import type { Shape } from "./shapes";
import { load, type Settings } from "./settings";
type Side = "left" | "right";
const Side = defineEnum<Side>()({ derive: ["tags", "parse"] });
interface Point { x: number; y: number }
const Point = defineStruct<Point>()({ fields: { y: { default: () => 0 } } });
const size = (shape: Shape) => forwardCall(shape, text => text.length);
const named = (text: string) => forwardCall(load(text), loaded => loaded.kind);
const sides = (side: Side) => match(side, { left: () => Point.builder(), right: () => builder<Point>() });
console.log(Side, size, named, sides, builder<Settings>());
`;

/** Only the checker can tell what `load` gives and what `Settings` holds, and both mix own and installed types. */
const FILES = {
  "tsconfig.json": '{ "compilerOptions": { "types": [] }, "include": ["*.ts"] }',
  "main.ts": MAIN,
  "shapes.ts": 'export type Shape = { kind: "File"; file: string } | { kind: "Url"; url: string };',
  "settings.ts": `import type { Shared, Remote } from "shared";
    interface Local { kind: "local" }
    export const load = (text: string) => JSON.parse(text) as Local | Remote;
    declare function complete<T>(parts: T[]): Required<T>;
    const settings = complete([] as (Shared & { own: number })[]);
    export type Settings = typeof settings;`,
};

// The packages lie outside the checkout, as in Yarn's global cache, and their path sorts between the two.
const parent = createProject({
  "m/node_modules/shared/index.d.ts":
    'export interface Shared { shared: number }\nexport interface Remote { kind: "remote" }',
});
const checkouts = ["a", "z longer"].map((name) =>
  writeFiles(join(parent, name), {
    ...FILES,
    "node_modules/shared": { linkTo: join(parent, "m/node_modules/shared") },
  }),
);

function expectSameBytes(build) {
  const [first, second] = checkouts.map((folder) => JSON.stringify(build(folder, join(folder, "main.ts"))));
  expect(first).toContain("remote");
  expect(first).toContain("mappings");
  expect(second).toBe(first);
  expect(first).not.toContain(parent);
}

test("expand", () => {
  expect(() => expand(MAIN, { filename: join(checkouts[0], "main.ts"), checker: false })).toThrow(
    "unknown-type",
  );
  expectSameBytes((_, filename) => {
    const { code, map } = expand(MAIN, { filename });
    return { code, map };
  });
});

test.each(["babel-plugin-macros", "enum-forward/babel"])("%s", (plugin) => {
  expectSameBytes((_, filename) => {
    const { code, map } = withBabel(MAIN, filename, { plugins: [require.resolve(plugin)], sourceMaps: true });
    return { code, map };
  });
});

test("enum-forward/jest", () => {
  const options = { configFile: false, presets: [require.resolve("@babel/preset-typescript")] };
  expectSameBytes((rootDir, filename) =>
    createTransformer({ options }).process(MAIN, filename, {
      instrument: false,
      config: { rootDir, cwd: rootDir },
    }),
  );
});

// `withEnumForward` adds the loader that webpack and Rspack run here.
test.each(["vite", "rollup", "webpack", "rspack", "esbuild"])("%s", (name) => {
  expectSameBytes((folder) => {
    runNode([join(__dirname, "bundle.mjs"), name], folder);
    return readdirSync(join(folder, "out")).map((file) => readFileSync(join(folder, "out", file), "utf8"));
  });
});
