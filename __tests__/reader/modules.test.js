const { join, relative } = require("node:path");
const { expandWith } = require("../../dist/src/engine");
const { nodeJob } = require("../../dist/src/integrations/node-job");
const { writeText } = require("../../dist/src/write/text");
const { errorFrom } = require("../support/errors");
const { equalHosts } = require("../support/hosts");
const { createProject } = require("../support/project");
const { runModule } = require("../support/run");

const UNION = '{ kind: "a"; payload: 1 } | { kind: "b"; payload: 2 }';
const SHAPE = `export type Shape = ${UNION};`;
/** Found by mistake, it would give another result. */
const DECOY = 'export type Shape = { kind: "a"; value: 0 } | { kind: "b"; value: 0 };';
const from = (specifier) => `import type { Shape } from "${specifier}";`;
const config = (compilerOptions, more) => JSON.stringify({ compilerOptions, ...more });
const manifest = (fields) => JSON.stringify({ name: "pkg", ...fields });
const use = (imports) =>
  `import { forwardCall } from "enum-forward/macro";\n${imports}\nexport const run = (x: Shape) => forwardCall(x, p => p);`;
const compiler = (version) => ({ "node_modules/typescript/package.json": JSON.stringify({ version }) });
const BUNDLER = { module: "esnext", moduleResolution: "bundler" };
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");

/** A package whose types depend on how it is loaded. */
const BY_MODE = {
  "node_modules/pkg/package.json": manifest({ exports: { import: "./a.mjs", require: "./a.cjs" } }),
  "node_modules/pkg/a.d.mts": DECOY,
  "node_modules/pkg/a.d.cts": SHAPE,
};
const AS_REQUIRED = 'with { "resolution-mode": "require" }';

/** The app imports `b`, which imports `c`. Each is a linked package of the workspace. */
const workspace = (source, built) => ({
  "node_modules/b": { linkTo: "../packages/b" },
  "node_modules/c": { linkTo: "../packages/c" },
  "packages/b/package.json": manifest({ name: "b", exports: "./index.ts" }),
  "packages/b/index.ts": 'export * from "c";',
  "packages/c/package.json": manifest({ name: "c", exports: { source: "./src.ts", default: "./dist.js" } }),
  "packages/c/src.ts": source,
  "packages/c/dist.d.ts": built,
});

/** A package that differs by whether `exports` is followed. */
const withExports = (exported, plain) => ({
  "node_modules/pkg/package.json": manifest({ types: "plain.d.ts", exports: "./exported.js" }),
  "node_modules/pkg/exported.d.ts": exported,
  "node_modules/pkg/plain.d.ts": plain,
});

const byVersion = (old, current) => ({
  "node_modules/pkg/package.json": manifest({ typesVersions: { "~5.9": { "*": ["old/*"] } } }),
  "node_modules/pkg/old/index.d.ts": old,
  "node_modules/pkg/index.d.ts": current,
});

/** Layouts that are easy to get wrong. TypeScript itself confirms each. */
const AS_TSC = {
  "the app's conditions, in a workspace package": [
    from("b"),
    {
      ...workspace(SHAPE, DECOY),
      "tsconfig.json": config({ ...BUNDLER, customConditions: ["source"] }, { include: ["src"] }),
      "packages/b/tsconfig.json": config(BUNDLER),
    },
  ],
  "a referenced project's own conditions": [
    from("b"),
    {
      ...workspace(DECOY, SHAPE),
      "tsconfig.json": config(
        { ...BUNDLER, customConditions: ["source"] },
        { include: ["src"], references: [{ path: "packages/b" }] },
      ),
      "packages/b/tsconfig.json": config({ ...BUNDLER, composite: true, outDir: "out" }),
      "packages/b/out/index.d.ts": 'export * from "c";',
    },
  ],
  "imports that point into outDir": [
    from("#shape"),
    {
      "tsconfig.json": config({ ...BUNDLER, rootDir: "src", outDir: "dist" }),
      "package.json": manifest({ imports: { "#*": "./dist/*.js" } }),
      "src/shape.ts": SHAPE,
      "dist/shape.d.ts": DECOY,
    },
  ],
  "the package's own exports, in declarationDir": [
    from("pkg/shape"),
    {
      "tsconfig.json": config({ ...BUNDLER, rootDir: "src", declarationDir: "out" }),
      "package.json": manifest({ exports: { "./shape": { types: "./out/shape.d.mts" } } }),
      "src/shape.mts": SHAPE,
      "out/shape.d.mts": DECOY,
    },
  ],
  "a condition whose file is not there": [
    from("pkg"),
    {
      "node_modules/pkg/package.json": manifest({ exports: { import: "./gone.js", default: "./a.js" } }),
      "node_modules/pkg/a.d.ts": SHAPE,
    },
  ],
  "two patterns that both match": [
    from("pkg/a/shape.js"),
    {
      "node_modules/pkg/package.json": manifest({
        exports: { "./*/shape.js": "./long.js", "./a/*": "./near.js" },
      }),
      "node_modules/pkg/near.d.ts": SHAPE,
      "node_modules/pkg/long.d.ts": DECOY,
    },
  ],
  "node10, as TypeScript 5's default": [
    from("pkg"),
    { "tsconfig.json": config({ module: "commonjs" }), ...compiler("5.9.3"), ...withExports(DECOY, SHAPE) },
  ],
  "bundler, as TypeScript 6's default": [
    from("pkg"),
    { "tsconfig.json": config({ module: "commonjs" }), ...compiler("6.0.3"), ...withExports(SHAPE, DECOY) },
  ],
  "node10, and a package's own name": [
    from("pkg"),
    {
      "tsconfig.json": config({ moduleResolution: "node10" }),
      "package.json": manifest({ exports: "./own.ts" }),
      "own.ts": DECOY,
      ...withExports(DECOY, SHAPE),
    },
  ],
  "resolvePackageJsonExports: false": [
    from("pkg"),
    {
      "tsconfig.json": config({ ...BUNDLER, resolvePackageJsonExports: false }),
      ...withExports(DECOY, SHAPE),
    },
  ],
  "typesVersions on TypeScript 5": [
    from("pkg"),
    { "tsconfig.json": config(BUNDLER), ...compiler("5.9.3"), ...byVersion(SHAPE, DECOY) },
  ],
  "typesVersions on TypeScript 6": [from("pkg"), { ...compiler("6.0.3"), ...byVersion(DECOY, SHAPE) }],
  "resolution-mode on an import": [`import type { Shape } from "pkg" ${AS_REQUIRED};`, BY_MODE],
  "resolution-mode on a re-export": [
    from("./a"),
    { ...BY_MODE, "src/a.ts": `export type { Shape } from "pkg" ${AS_REQUIRED};` },
  ],
  "resolution-mode on export *": [
    from("./a"),
    { ...BY_MODE, "src/a.ts": `export type * from "pkg" ${AS_REQUIRED};` },
  ],
  "import = require": [
    from("./a"),
    { ...BY_MODE, "src/a.d.ts": 'import pkg = require("pkg");\nexport type Shape = pkg.Shape;' },
  ],
  "s.js beside s/index.ts": [
    from("./s"),
    {
      "tsconfig.json": config({ ...BUNDLER, allowJs: true }),
      "src/s.js": `/** @typedef {${UNION}} Shape */\nexport {};`,
      "src/s/index.ts": DECOY,
    },
  ],
  "a declaration for another extension": [
    from("./shape.css"),
    { "tsconfig.json": config({ allowArbitraryExtensions: true }), "src/shape.d.css.ts": SHAPE },
  ],
  "the neighbours of a linked file": [
    from("./a"),
    {
      "src/a.ts": { linkTo: "../shared/a.ts" },
      "shared/a.ts": 'export * from "./b";',
      "src/b.ts": SHAPE,
      "shared/b.ts": DECOY,
    },
  ],
  "declare module beside the package's own types": [
    from("pkg"),
    { "node_modules/pkg/index.d.ts": DECOY, "src/types/pkg.d.ts": `declare module "pkg" { ${SHAPE} }` },
  ],
  "two declared patterns that both match": [
    from("schema/a.graphql"),
    { "src/env.d.ts": `declare module "*.graphql" { ${DECOY} }\ndeclare module "schema/*" { ${SHAPE} }` },
  ],
  "an import from typeRoots": [
    from("pkg"),
    {
      "tsconfig.json": config({ typeRoots: ["vendor"] }, { include: ["src"] }),
      "vendor/pkg/index.d.ts": SHAPE,
    },
  ],
  "a reference to typeRoots": [
    '/// <reference types="pkg" />',
    {
      "tsconfig.json": config({ typeRoots: ["vendor"] }, { include: ["src"] }),
      "vendor/pkg/index.d.ts": `type Shape = ${UNION}`,
      "node_modules/pkg/index.d.ts": DECOY.replace("export ", ""),
    },
  ],
  "a global from typeRoots": [
    "",
    {
      "tsconfig.json": config({ typeRoots: ["vendor"], types: ["pkg"] }, { include: ["src"] }),
      "vendor/pkg/index.d.ts": `type Shape = ${UNION}`,
    },
  ],
};

const CASES = {
  ...AS_TSC,
  "a workspace package's own alias": [
    from("b"),
    {
      ...workspace(SHAPE, DECOY),
      "packages/b/tsconfig.json": config({ paths: { c: ["./own.ts"], "~/*": ["./*"] } }),
      "packages/b/index.ts": 'export * from "~/own";',
      "packages/b/own.ts": SHAPE,
    },
  ],
  "no extension, where Node wants one": [
    from("@/shape"),
    {
      "tsconfig.json": config({ module: "nodenext", paths: { "@/*": ["./lib/*"] } }),
      "package.json": manifest({ type: "module" }),
      "lib/shape/index.ts": SHAPE,
    },
  ],
  "exports alone, under node10": [
    from("pkg"),
    {
      "tsconfig.json": config({ module: "commonjs" }),
      ...compiler("5.9.3"),
      "node_modules/pkg/package.json": manifest({ main: "main.js", exports: { types: "./types.d.ts" } }),
      "node_modules/pkg/main.js": "",
      "node_modules/pkg/types.d.ts": SHAPE,
    },
  ],
  "an ES module, from a CommonJS package": [
    from("outer"),
    {
      "node_modules/outer/package.json": manifest({ name: "outer", type: "commonjs" }),
      "node_modules/outer/index.d.ts": 'export * from "pkg";',
      "node_modules/pkg/package.json": manifest({ exports: { import: "./a.mjs" } }),
      "node_modules/pkg/a.d.mts": SHAPE,
    },
  ],
  "declare module with no body": [
    from("pkg"),
    { "node_modules/pkg/index.d.ts": SHAPE, "src/pkg.d.ts": 'declare module "pkg";' },
  ],
  "./shape": [from("./shape"), { "src/shape.ts": SHAPE, "src/shape.d.ts": DECOY }],
  "./shape.js": [from("./shape.js"), { "src/shape.ts": SHAPE, "src/shape.js": "" }],
  "a .tsx file": [from("./shape"), { "src/shape.tsx": `const a = <p>it's {1}</p>;\n${SHAPE}` }],
  "a .d.ts file": [from("./shape.js"), { "src/shape.d.ts": SHAPE }],
  "a .mts file": [from("./shape.mjs"), { "src/shape.mts": SHAPE, "src/shape.ts": DECOY }],
  "./shape/": [from("./shape/"), { "src/shape/index.ts": SHAPE, "src/shape.ts": DECOY }],
  "a name with a dot": [from("./shape.types"), { "src/shape.types.ts": SHAPE }],
  "a JavaScript file with JSDoc": [
    from("./shape"),
    { "src/shape.js": `/** @typedef {${UNION}} Shape */\nexport {};` },
  ],
  "paths, with comments": [
    from("@/shape"),
    {
      "tsconfig.json":
        '\uFEFF{ // a\n "compilerOptions": { /* b */ "paths": { "@/*": ["./none/*", "./lib/*"], }, }, }',
      "lib/shape.ts": SHAPE,
    },
  ],
  "paths, through extends": [
    from("@/shape"),
    {
      "tsconfig.json": '{ "extends": ["./config/base"] }',
      "config/base.json": config({ paths: { "@/*": ["../lib/*"] } }),
      "lib/shape.ts": SHAPE,
    },
  ],
  "paths, from a package's config": [
    from("~shape"),
    {
      "tsconfig.json": '{ "extends": "@org/config/base.json" }',
      "node_modules/@org/config/base.json": config({ paths: { "~*": ["${configDir}/lib/*"] } }),
      "lib/shape.ts": SHAPE,
    },
  ],
  "paths, through references": [
    from("@/shape"),
    {
      "tsconfig.json":
        '{ "files": [], "references": [{ "path": "./tsconfig.node.json" }, { "path": "./tsconfig.app.json" }] }',
      "tsconfig.node.json": config({ paths: { "@/*": ["./tools/*"] } }, { include: ["tools"] }),
      "tsconfig.app.json": config({ paths: { "@/*": ["./lib/*"] } }, { include: ["src"] }),
      "lib/shape.ts": SHAPE,
      "tools/shape.ts": DECOY,
    },
  ],
  baseUrl: [from("lib/shape"), { "tsconfig.json": config({ baseUrl: "." }), "lib/shape.ts": SHAPE }],
  rootDirs: [
    from("./shape"),
    { "tsconfig.json": config({ rootDirs: ["src", "generated"] }), "generated/shape.ts": SHAPE },
  ],
  "export *, in a cycle": [
    from("./a"),
    {
      "src/a.ts": 'export * from "./b"; export * from "./missing"; export * from "./c";',
      "src/b.ts": 'export * from "./a";',
      "src/c.ts": SHAPE,
    },
  ],
  "export * as": [
    'import type { all } from "./a"; type Shape = all.Shape;',
    { "src/a.ts": 'export * as all from "./b";', "src/b.ts": SHAPE },
  ],
  renames: [
    'import type { Third as Shape } from "./a";',
    {
      "src/a.ts": 'import { Second } from "./b"\nexport { type Second as Third }',
      "src/b.ts": 'export { Shape as Second } from "./c";',
      "src/c.ts": SHAPE,
    },
  ],
  "a default export": [
    'import type Shape from "./a";',
    { "src/a.ts": `type Own = ${UNION}\nexport default Own` },
  ],
  "export =": [
    'import type { Shape } from "./a";',
    { "src/a.d.ts": `declare namespace lib { type Shape = ${UNION} }\nexport = lib;` },
  ],
  "a package's exports": [
    from("pkg/shapes/flat"),
    {
      "node_modules/pkg/package.json": manifest({
        exports: { "./shapes/*": { types: "./types/*.d.ts", default: "./lib/*.js" } },
      }),
      "node_modules/pkg/types/flat.d.ts": SHAPE,
      "node_modules/pkg/shapes/flat.d.ts": DECOY,
    },
  ],
  "exports with no types condition": [
    from("pkg"),
    {
      "node_modules/pkg/package.json": manifest({ exports: { require: "./a.cjs", import: "./a.mjs" } }),
      "node_modules/pkg/a.d.mts": SHAPE,
      "node_modules/pkg/a.d.cts": DECOY,
    },
  ],
  "a package's types": [
    from("pkg"),
    {
      "node_modules/pkg/package.json": manifest({ main: "a.js", types: "t/b.d.ts" }),
      "node_modules/pkg/t/b.d.ts": SHAPE,
      "node_modules/pkg/a.d.ts": DECOY,
    },
  ],
  typesVersions: [
    from("pkg"),
    {
      "node_modules/pkg/package.json": manifest({
        types: "index.d.ts",
        typesVersions: { "<4.0": { "*": ["old/*"] }, ">=4.0": { "*": ["new/*"] } },
      }),
      "node_modules/pkg/new/index.d.ts": SHAPE,
      "node_modules/pkg/old/index.d.ts": DECOY,
      "node_modules/pkg/index.d.ts": DECOY,
    },
  ],
  "@types": [
    from("@org/pkg"),
    { "node_modules/@org/pkg/index.js": "", "node_modules/@types/org__pkg/index.d.ts": SHAPE },
  ],
  "#imports": [
    from("#shape"),
    { "package.json": manifest({ imports: { "#shape": "./lib/shape.js" } }), "lib/shape.ts": SHAPE },
  ],
  "pnpm's links": [
    from("pkg"),
    {
      "node_modules/pkg": { linkTo: ".pnpm/pkg@1/node_modules/pkg" },
      "node_modules/.pnpm/pkg@1/node_modules/pkg/index.d.ts": 'export * from "dep";',
      "node_modules/.pnpm/pkg@1/node_modules/dep": { linkTo: "../../dep@2/node_modules/dep" },
      "node_modules/.pnpm/dep@2/node_modules/dep/index.d.ts": SHAPE,
      "node_modules/dep/index.d.ts": DECOY,
    },
  ],
  "declare module": [from("untyped"), { "src/types.d.ts": `declare module "untyped" { ${SHAPE} }` }],
  "an augmentation": [
    'import "./more"; import type { Shape } from "./a";',
    {
      "src/a.ts": 'export interface All { a: { kind: "a"; value: 0 } }\nexport type Shape = All[keyof All];',
      "src/more.ts": 'export {};\ndeclare module "./a" { interface All { b: { kind: "b"; payload: 2 } } }',
    },
  ],
  "declare global": ["", { "lib/globals.ts": `export {};\ndeclare global { type Shape = ${UNION} }` }],
  "a global script": [
    "type Shape = Lib.Shape;",
    { "types/env.d.ts": `declare namespace Lib { type Shape = ${UNION} }` },
  ],
  "a triple-slash reference": [
    '/// <reference types="pkg" />',
    { "node_modules/@types/pkg/index.d.ts": `type Shape = ${UNION}` },
  ],
  "a byte-order mark and CRLF": [
    from("./shape"),
    { "src/shape.ts": `\uFEFFconst a = 1\r\n// é\r\n${SHAPE.replace(" | ", "\r\n | ")}\r\n` },
  ],
  "UTF-16, little-endian": [from("./shape"), { "src/shape.ts": utf16(`// 😀\n${SHAPE}`) }],
  "UTF-16, big-endian": [from("./shape"), { "src/shape.ts": utf16(SHAPE).swap16() }],
  "a broken declaration that is not needed": [
    from("./shape"),
    { "src/shape.ts": `export const a = 1 +;\n${SHAPE}` },
  ],
  "a payload whose file is missing": [
    'import type { Enum } from "enum-forward/macro"; import type { Gone } from "./gone"; type Shape = Enum<{ a: Gone }> | { kind: "b"; payload: Gone };',
    {},
  ],
};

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
