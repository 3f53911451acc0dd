const { UNION, SHAPE, DECOY, from, config, manifest, compiler, utf16, workspace } = require("./module-parts");
const { AS_TSC } = require("./module-traps");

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

module.exports = { CASES };
