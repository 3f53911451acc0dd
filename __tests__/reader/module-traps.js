const {
  UNION,
  SHAPE,
  DECOY,
  from,
  config,
  manifest,
  compiler,
  BUNDLER,
  BY_MODE,
  AS_REQUIRED,
  workspace,
  withExports,
  byVersion,
} = require("./module-parts");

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

module.exports = { AS_TSC };
