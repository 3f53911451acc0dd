const { cpSync, readdirSync, readFileSync, realpathSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const { createProject, inModules, runNode, tryCommand, writeFiles } = require("../support/project");
const { documented, documentedFile, FOLLOWS_TYPES, installTools, locked, NODE, PIPE, shapes } = require("./installed");
const { eventually } = require("./processes");

const tools = installTools(locked("typescript"), "tsdown@0.23.9", "tsup@9.0.0", `node-22@npm:${NODE}@22.24.0`);
// tsdown and tsup need Node 22.
const node = () => tools.path("node-22/bin/node");
const run = (command, folder) => tools.run(documented("libraries.md", command), folder, node());

const STRICTEST = {
  module: "nodenext",
  target: "es2022",
  lib: ["es2022"],
  types: [],
  strict: true,
  isolatedModules: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noPropertyAccessFromIndexSignature: true,
  skipLibCheck: false,
};
const BUILD = "enum-forward build src --out-dir expanded";
const ROUTES = {
  tsc: {
    config: "tsconfig.build.json",
    build: `${BUILD} && tsc -p tsconfig.build.json`,
    watch: [`${BUILD} --watch`, "tsc -p tsconfig.build.json --watch"],
    entry: "dist/index.js",
  },
  tsdown: { config: "tsdown.config.mjs", build: "tsdown", watch: ["tsdown --watch"], entry: "dist/index.mjs" },
  tsup: { config: "tsup.config.mjs", build: "tsup", watch: ["tsup --watch src"], entry: "dist/index.js" },
};

const manifest = (more) => JSON.stringify({ name: "library", type: "module", devDependencies: { "enum-forward": "*" }, ...more });

function library({ config }, files) {
  const folder = tools.project({
    "package.json": manifest(),
    "tsconfig.json": JSON.stringify({ compilerOptions: STRICTEST, include: ["src"] }),
    [config]: documentedFile("libraries.md", config),
  });
  cpSync(join(__dirname, "library/src"), join(folder, "src"), { recursive: true });
  return writeFiles(folder, files ?? {});
}

/** A project that has the library's `dist`, and no other package. */
function consumerOf(folder, entry, type = "module") {
  const consumer = createProject(
    {
      "package.json": JSON.stringify({ type }),
      "tsconfig.json": JSON.stringify({ compilerOptions: STRICTEST, files: ["consumer.ts"] }),
      "consumer.ts": readFileSync(join(__dirname, "library/consumer.ts")),
      "node_modules/library/package.json": manifest({ type, exports: `./${entry}` }),
    },
    realpathSync(tmpdir()),
  );
  cpSync(join(folder, "dist"), join(consumer, "node_modules/library/dist"), { recursive: true });
  expect(tryCommand(process.execPath, ["-e", 'require.resolve("enum-forward")'], consumer).status).toBe(1);
  return consumer;
}

const compile = (compiler, folder) => tryCommand(process.execPath, [inModules(`${compiler}/bin/tsc`)], folder).output;

function expectToWork(consumer, compilers) {
  for (const compiler of compilers) expect(compile(compiler, consumer)).toBe("");
  const results = [7, 7, 3, 2, { host: "a", port: 80 }, { host: "localhost", port: 1 }];
  expect(JSON.parse(runNode(["consumer.js"], consumer).stdout)).toEqual(results);
}

describe.each(Object.entries(ROUTES))("%s", (_, route) => {
  test("publishes exact types for a consumer that lacks this package", () => {
    const folder = library(route);
    expect(run(route.build, folder)).toMatchObject({ status: 0 });
    expectToWork(consumerOf(folder, route.entry), ["typescript-5.4", "typescript", "typescript-7"]);
  });

  test("follows a type file in watch mode", async () => {
    const folder = library(route, {
      "src/shapes.ts": shapes(),
      "src/index.ts": `declare const console: { log(value: unknown): void };\n${FOLLOWS_TYPES.replace(".ts", ".js")}`,
    });
    const printed = () => tools.run(`node ${route.entry}`, folder).output;
    for (const command of route.watch) {
      const watcher = tools.start(documented("libraries.md", command), folder, node());
      await eventually(() => expect(watcher.output).toMatch(/Watching|Rebuilt|complete/));
    }
    await eventually(() => expect(printed()).toBe("stale\n"));
    await sleep(700);
    writeFiles(folder, { "src/shapes.ts": shapes(PIPE) });
    await eventually(() => expect(printed()).toBe("followed\n"));
  });
});

test("tsc publishes CommonJS too", () => {
  const folder = library(ROUTES.tsc, { "package.json": manifest({ type: "commonjs" }) });
  expect(run(ROUTES.tsc.build, folder)).toMatchObject({ status: 0 });
  expectToWork(consumerOf(folder, ROUTES.tsc.entry, "commonjs"), ["typescript-7"]);
});

test.each([
  ["tsdown", () => ({ "package.json": manifest({ dependencies: { "enum-forward": "*" } }) })],
  ["tsup", (config) => ({ "tsup.config.mjs": config.replace("{ resolve: true }", "true") })],
])("%s leaves an import in the declarations where the docs say so", (name, change) => {
  const route = ROUTES[name];
  const folder = library(route, change(documentedFile("libraries.md", route.config)));
  expect(run(route.build, folder)).toMatchObject({ status: 0 });
  expect(compile("typescript-7", consumerOf(folder, route.entry))).toContain("Cannot find module 'enum-forward/macro'");
});

test("the declarations of the sources as written compile, beside this package", () => {
  const folder = library(ROUTES.tsc);
  const emitted = tools.run("tsc --declaration --emitDeclarationOnly --rootDir src --outDir dist", folder);
  expect(emitted).toMatchObject({ output: "", status: 0 });
  expect(readdirSync(join(folder, "dist/net"))).toEqual(["sink.d.ts"]);
  writeFiles(folder, { "tsconfig.json": JSON.stringify({ compilerOptions: STRICTEST, files: ["dist/index.d.ts"] }) });
  expect(tools.run("tsc", folder)).toMatchObject({ output: "", status: 0 });
});
