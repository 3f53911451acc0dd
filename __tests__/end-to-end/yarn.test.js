const { readFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { ROOT } = require("../support/hosts");
const { createProject, runCommand, runNode } = require("../support/project");

const json = JSON.stringify;
const union = (tag) => `export type Shape = { kind: "${tag}"; payload: 1 } | { kind: "other"; value: 2 };`;
const use = (specifier) => `import { forwardCall } from "enum-forward/macro";
import type { Shape } from "${specifier}";
export const run = (x: Shape) => forwardCall(x, text => text);`;

/** Packed by Yarn into archives. `outer` has its union from a dependency that the app cannot import. */
const PACKAGES = {
  outer: {
    "package.json": json({ name: "outer", exports: { types: "./a.d.ts" }, dependencies: { inner: "1.0.0" } }),
    "a.d.ts": 'export * from "inner";',
  },
  inner: { "package.json": json({ name: "inner" }), "index.d.ts": union("fromInner") },
  // Yarn gives a package with peers a virtual path.
  plugin: {
    "package.json": json({ name: "plugin", peerDependencies: { outer: "*" } }),
    "index.d.ts": 'export * from "outer";',
  },
  untyped: { "package.json": json({ name: "untyped" }), "index.js": "" },
  typings: { "package.json": json({ name: "@types/untyped" }), "index.d.ts": union("fromTypes") },
  config: {
    "package.json": json({ name: "config" }),
    "tsconfig.json": json({ compilerOptions: { module: "preserve", paths: { "@/*": ["${configDir}/*"] } } }),
  },
};

const EXPAND = `const { expand } = require(${json(ROOT)});
try {
  console.log(expand(process.argv[2], { filename: "input.ts" }).code);
} catch (error) {
  console.log(error.message);
}`;

let folder;
let yarn;
beforeAll(() => {
  const tools = createProject({ "package.json": "{}" }, tmpdir());
  runCommand("npm", ["install", "--no-audit", "--no-fund", "@yarnpkg/cli-dist@4"], tools);
  const vendored = Object.entries(PACKAGES).flatMap(([name, files]) =>
    Object.entries(files).map(([path, text]) => [`vendor/${name}/${path}`, text]),
  );
  const local = (names) => Object.fromEntries(names.map((name) => [name, `file:./vendor/${name}`]));
  folder = createProject(
    {
      ...Object.fromEntries(vendored),
      "package.json": json({
        workspaces: ["packages/*"],
        dependencies: {
          ...local(["outer", "plugin", "untyped", "config"]),
          "@types/untyped": "file:./vendor/typings",
          sibling: "workspace:*",
        },
        resolutions: local(["inner"]),
      }),
      "packages/sibling/package.json": json({ name: "sibling", exports: "./index.ts" }),
      "packages/sibling/index.ts": union("fromSibling"),
      "tsconfig.json": json({ extends: "config/tsconfig.json" }),
      "own.ts": union("fromAlias"),
      "expand.js": EXPAND,
      "yarn.lock": "",
    },
    tmpdir(),
  );
  const settings = {
    YARN_ENABLE_TELEMETRY: "0",
    YARN_ENABLE_NETWORK: "0",
    YARN_ENABLE_IMMUTABLE_INSTALLS: "0",
    YARN_GLOBAL_FOLDER: join(tools, "global"),
  };
  yarn = (...args) =>
    runNode([join(tools, "node_modules/@yarnpkg/cli-dist/bin/yarn.js"), ...args], folder, settings);
  yarn("install");
  expect(readFileSync(join(folder, ".pnp.cjs"), "utf8")).toContain(".zip/node_modules/inner/");
}, 300_000);

test.each([
  ["outer", "fromInner"],
  ["plugin", "fromInner"],
  ["untyped", "fromTypes"],
  ["sibling", "fromSibling"],
  ["@/own", "fromAlias"],
  ["inner", "no file was found"],
])("under Plug'n'Play, a union from %s gives %s", (specifier, part) => {
  expect(yarn("node", "expand.js", use(specifier)).stdout).toContain(part);
});
