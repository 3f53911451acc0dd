// Run in a project that has some version of TypeScript. Each step makes a project of its own inside it.
const assert = require("node:assert/strict");
const { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } = require("node:fs");
const { dirname, join, relative, resolve } = require("node:path");
const { transformSync } = require("esbuild");
const { expand } = require("enum-forward");

const OPTIONS = { strict: true, types: [], skipLibCheck: true, lib: ["es5"], module: "preserve" };
const config = (options = {}, rest = {}) => ({
  compilerOptions: { ...OPTIONS, ...options },
  include: ["src"],
  ...rest,
});
const use = (head) =>
  `import { builder } from "enum-forward/macro";\n${head}\nconst id = <T,>(x: T) => x;\nconst value = id(get());\nexport const b = builder<typeof value>();`;
const from = (specifier) => use(`import { get } from "${specifier}";`);
const declares = (field) => `export declare const get: () => { ${field}: 1 };`;

let folder;
function write(files) {
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    if (content.linkTo) {
      rmSync(path, { force: true });
      symlinkSync(content.linkTo, path);
    } else writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content));
  }
}

const expanded = (name = "src/a.ts") =>
  expand(readFileSync(join(folder, name), "utf8"), { filename: join(folder, name) });
const fields = (name) => [...new Set(expanded(name).code.match(/\bF\d\b/g))].sort().join();
const dependencies = (name) => expanded(name).dependencies.map((path) => relative(folder, path));
function assertDependsOn(path, name) {
  assert.ok(dependencies(name).includes(path), `${path} is not among ${dependencies(name)}`);
}

const MATCH = `import { match } from "enum-forward/macro";
const id = <T,>(x: T) => x;
export const f = (x: { kind: "a" } | { kind: "b" } | null) => match(id(x), { a: () => 1, _: () => 2 });`;
function matchOnNull() {
  const module = { exports: {} };
  new Function("module", transformSync(expanded().code, { loader: "ts", format: "cjs" }).code)(module);
  return module.exports.f(null);
}

const steps = {
  "a global namespace with exports"() {
    write({
      "src/a.ts": use("declare const get: () => Api.User;"),
      "src/api.d.ts": "declare namespace Api {\n  export interface User { F1: 1 }\n}",
      "src/module.ts": "export namespace Other {\n  export type A = 1;\n}",
    });
    assertDependsOn("src/api.d.ts");
    assert.equal(dependencies().includes("src/module.ts"), false);
  },
  "an included folder that had no source, or was not there"() {
    write({
      "tsconfig.json": config({}, { include: ["src", "types/**/*.ts"] }),
      "src/a.ts": use("declare global { interface G { F1: 1 } }\ndeclare const get: () => G;"),
      "src/styles/a.css": "",
    });
    assert.equal(fields(), "F1");
    write({ "src/styles/more.d.ts": "interface G { F2: 1 }" });
    assert.equal(fields(), "F1,F2");
    write({ "types/deep/more.d.ts": "interface G { F3: 1 }" });
    assert.equal(fields(), "F1,F2,F3");
  },
  "a package that is installed late, and then upgraded"() {
    write({
      "src/a.ts": use('import { other } from "elsewhere";\nimport { get } from "./get";'),
      "src/get.ts": 'import "./a.css";\nexport { get } from "lib";',
    });
    assert.throws(fields, { message: /no types for the module imported as "lib" by \.\/get\.ts/ });
    write({
      "node_modules/lib/package.json": { types: "1.d.ts" },
      "node_modules/lib/1.d.ts": declares("F1"),
      "node_modules/lib/2.d.ts": declares("F2"),
    });
    assert.equal(fields(), "F1");
    write({ "node_modules/lib/package.json": { types: "2.d.ts" } });
    assert.equal(fields(), "F2");
  },
  "a missing module that the reader has named"() {
    write({
      "src/a.ts":
        'import { builder } from "enum-forward/macro";\nimport type { T } from "lib";\nbuilder<T>();',
    });
    assert.throws(fields, ({ message }) => message.split('imported as "lib"').length === 2);
  },
  "a package that is linked anew"() {
    write({
      "src/a.ts": from("lib"),
      "node_modules/.pnpm/lib@1/node_modules/lib/index.d.ts": declares("F1"),
      "node_modules/.pnpm/lib@2/node_modules/lib/index.d.ts": declares("F2"),
      "node_modules/lib": { linkTo: ".pnpm/lib@1/node_modules/lib" },
    });
    assert.equal(fields(), "F1");
    write({ "node_modules/lib": { linkTo: ".pnpm/lib@2/node_modules/lib" } });
    assert.equal(fields(), "F2");
  },
  "types that are generated behind a package"() {
    write({ "src/a.ts": from("lib"), "node_modules/lib/index.d.ts": 'export * from ".prisma/client";' });
    assert.throws(fields, {
      message: /imported as "\.prisma\/client" by \.\.\/node_modules\/lib\/index\.d\.ts/,
    });
    write({ "node_modules/.prisma/client/index.d.ts": declares("F1") });
    assert.equal(fields(), "F1");
    assertDependsOn("node_modules/.prisma/client/index.d.ts");
  },
  "a file outside the sources that takes over an import"() {
    write({
      "tsconfig.json": config({ paths: { get: ["./x/get", "./y/get"] } }),
      "src/a.ts": from("./get"),
      "src/get.ts": 'export { get } from "get";',
      "y/get.ts": declares("F1"),
    });
    assert.equal(fields(), "F1");
    write({ "x/get.ts": declares("F2") });
    assert.equal(fields(), "F2");
  },
  "a workspace package's manifest"() {
    write({
      "src/a.ts": from("lib"),
      "lib/package.json": { name: "lib", exports: "./one.ts" },
      "lib/one.ts": declares("F1"),
      "node_modules/lib": { linkTo: "../lib" },
    });
    assertDependsOn("lib/package.json");
  },
  "a referenced tsconfig"() {
    const library = (target) => config({ composite: true, outDir: "dist", paths: { "@": [target] } });
    write({
      "tsconfig.json": config({}, { references: [{ path: "lib" }] }),
      "src/a.ts": from("../lib/src"),
      "lib/tsconfig.json": library("./src/one.ts"),
      "lib/src/index.ts": 'export { get } from "@";',
      "lib/src/one.ts": declares("F1"),
      "lib/src/two.ts": declares("F2"),
    });
    assert.equal(fields(), "F1");
    assertDependsOn("lib/tsconfig.json");
    write({ "lib/tsconfig.json": library("./src/two.ts") });
    assert.equal(fields(), "F2");
  },
  "a file outside a solution's projects"() {
    write({
      "tsconfig.json": {
        files: [],
        references: [{ path: "tsconfig.app.json" }],
        compilerOptions: { types: [] },
      },
      "tsconfig.app.json": config(),
      "test/a.ts": `import { builder } from "enum-forward/macro";
        const id = <T,>(x: T) => x;
        const value = id([1].at(0));
        export const b = builder<0 extends 1 & typeof value ? { F2: 1 } : null extends typeof value ? { F3: 1 } : { F1: 1 }>();`,
    });
    assert.equal(fields("test/a.ts"), "F1");
  },
  "null without strictNullChecks"() {
    write({ "tsconfig.json": config({ strict: false }), "src/a.ts": MATCH });
    assert.equal(matchOnNull(), 2);
  },
};

for (const [index, [name, step]] of Object.entries(steps).entries()) {
  console.log(name);
  folder = resolve(`project${index}`);
  write({ "package.json": {}, "tsconfig.json": config() });
  step();
}
console.log("done");
