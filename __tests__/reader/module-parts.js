// What the layouts in the tests of modules are made of.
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

module.exports = {
  UNION,
  SHAPE,
  DECOY,
  from,
  config,
  manifest,
  use,
  compiler,
  BUNDLER,
  utf16,
  BY_MODE,
  AS_REQUIRED,
  workspace,
  withExports,
  byVersion,
};
