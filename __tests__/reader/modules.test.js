const { join, relative } = require("node:path");
const { expandWith } = require("../../dist/src/engine");
const { nodeJob } = require("../../dist/src/node/job");
const { writeText } = require("../../dist/src/write/text");
const { errorFrom } = require("../support/errors");
const { equalHosts } = require("../support/hosts");
const { createProject } = require("../support/project");
const { runModule } = require("../support/run");
const { CASES } = require("./module-cases");
const { SHAPE, DECOY, from, config, manifest, use, BUNDLER, workspace } = require("./module-parts");
const { AS_TSC } = require("./module-traps");

describe.each(Object.entries(CASES))("%s", (_, [imports, files]) => {
  const filename = join(createProject({ "tsconfig.json": "{}", ...files }), "src/input.ts");
  test.each(Object.keys(equalHosts))("is found through %s", (host) => {
    const code = equalHosts[host](use(imports), filename).replace('import "./more";', "");
    expect(runModule(code, filename).run({ kind: "b", payload: 2 })).toBe(2);
  });
});

test.each(Object.entries(AS_TSC))("TypeScript agrees on %s", (_, [imports, files]) => {
  const ts = require(
    /"5\./.test(files["node_modules/typescript/package.json"]) ? "typescript-5" : "typescript",
  );
  const folder = createProject({
    "tsconfig.json": "{}",
    ...files,
    "src/input.ts": `${imports}\nexport declare const x: Shape;`,
  });
  const { options, fileNames, projectReferences } = ts.getParsedCommandLineOfConfigFile(
    join(folder, "tsconfig.json"),
    { noLib: true },
    ts.sys,
  );
  const program = ts.createProgram({
    rootNames: fileNames,
    options: { types: [], ...options },
    projectReferences,
  });
  const [declaration] = program.getSourceFile(join(folder, "src/input.ts")).statements.at(-1)
    .declarationList.declarations;
  const members = program.getTypeChecker().getTypeAtLocation(declaration).types;
  expect(members.map((member) => member.getProperties().at(-1).name)).toEqual(["payload", "payload"]);
});

test.each(["text", "babel"])("a declare module in a file of any name wins through %s", (host) => {
  const files = { "node_modules/pkg/index.d.ts": DECOY, "src/env.d.ts": `declare module "pkg" { ${SHAPE} }` };
  const filename = join(createProject({ "tsconfig.json": "{}", ...files }), "src/input.ts");
  const code = equalHosts[host](use(from("pkg")), filename);
  expect(runModule(code, filename).run({ kind: "b", payload: 2 })).toBe(2);
});

test.each(["@/gone", "lib/gone", "#gone", "~/gone"])(
  "the alias %s is not found, on every host",
  (specifier) => {
    const folder = createProject({
      "tsconfig.json": config({ paths: { "@/*": ["./src/*"], "lib/*": ["./lib/*"] } }),
      "package.json": manifest({ imports: { "#*": "./src/*.js" } }),
    });
    for (const host of Object.values(equalHosts)) {
      expect(errorFrom(() => host(use(from(specifier)), join(folder, "src/input.ts")))).toMatchObject({
        code: "unknown-type",
        message: expect.stringContaining("no file was found"),
      });
    }
  },
);

describe("what a watcher is told", () => {
  function watchedFor(specifier, files) {
    const folder = createProject({ "tsconfig.json": config(BUNDLER), ...files });
    const job = nodeJob(use(from(specifier)), { filename: join(folder, "src/input.ts"), checker: false });
    const { dependencies, missing } = expandWith(job, (plan) => writeText(plan, job.text));
    const shown = (paths) => paths.map((path) => relative(folder, path));
    return { dependencies: shown(dependencies), missing: shown(missing) };
  }

  test("a plain import misses nothing", () => {
    expect(watchedFor("./shape", { "src/shape.ts": SHAPE }).missing).toEqual([]);
  });

  test("a package costs its own files alone, and not the version of TypeScript", () => {
    const files = {
      "package.json": "{}",
      "node_modules/pkg/package.json": manifest({ typesVersions: { ">=4.2": { "*": ["new/*"] } } }),
      "node_modules/pkg/new/index.d.ts": SHAPE,
    };
    expect(watchedFor("pkg", files)).toEqual({
      dependencies: [
        "tsconfig.json",
        "package.json",
        "node_modules/pkg/package.json",
        "node_modules/pkg/new/index.d.ts",
      ],
      missing: [],
    });
  });

  test("the files that would win are missing", () => {
    expect(watchedFor("./shape", { "src/shape.d.ts": SHAPE }).missing).toEqual([
      "src/shape.ts",
      "src/shape.tsx",
    ]);
  });

  test.each([
    ["./shape", {}, "src/shape/index.ts"],
    ["pkg", { "node_modules/other/index.js": "" }, "node_modules/pkg/package.json"],
    [
      "b",
      { ...workspace(SHAPE, SHAPE), "packages/b/package.json": manifest({ exports: "./new.ts" }) },
      "packages/b/new.ts",
    ],
    ["@/shape", { "tsconfig.json": '{ "extends": "./base" }' }, "base.json"],
  ])("what would mend %s is missing", (specifier, files, path) => {
    expect(watchedFor(specifier, files).missing).toContain(path);
  });
});

test("Windows paths", () => {
  const files = {
    "C:/app/tsconfig.json": config({ baseUrl: ".\\lib" }),
    "C:/app/lib/a.ts": 'export * from "..\\\\more\\\\b";',
    "C:/app/more/b.ts": 'export * from "pkg";',
    "C:/node_modules/pkg/index.d.ts": SHAPE,
  };
  const disk = {
    kindOf: (path) =>
      path in files
        ? "file"
        : Object.keys(files).some((file) => file.startsWith(`${path}/`))
          ? "directory"
          : "missing",
    readText: (path) => files[path],
    list: () => [],
    realPath: (path) => path,
  };
  const job = { ...nodeJob(use(from("a")), { filename: "C:\\app\\src\\input.ts" }), disk };
  const { result, dependencies } = expandWith(job, (plan) => writeText(plan, job.text));
  expect(result.code).toContain("x.payload");
  expect(dependencies).toEqual(Object.keys(files));
});
