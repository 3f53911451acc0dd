import { createRequire } from "node:module";
import { join } from "node:path";
import babel from "@babel/core";
import swc from "@swc/core";
import { ROOT } from "./project.mjs";

const require = createRequire(import.meta.url);
const CACHE = join(ROOT, "node_modules/.cache/swc");

export function withSwc(source, filename, plugin, cacheRoot = CACHE) {
  const experimental = {
    plugins: plugin ? [[plugin, plugin.includes("lingui") ? {} : { host: `@swc/core@${swc.version}` }]] : [],
    cacheRoot,
  };
  return swc.transformSync(source, {
    filename,
    swcrc: false,
    jsc: { target: "es2022", parser: { syntax: "typescript" }, experimental },
  }).code;
}

/** The SWC that Next.js ships, which runs plugins in Wasmtime. `plugin` is a path. */
export async function loadNextSwc() {
  const bindings = await require("next/dist/build/swc").loadBindings();
  const host = `next@${require("next/package.json").version}`;
  return (source, filename, plugin) =>
    bindings.transformSync(source, {
      filename,
      jsc: {
        target: "es2022",
        parser: { syntax: "typescript", tsx: filename.endsWith("x"), decorators: true },
        transform: { react: { runtime: "automatic" } },
        experimental: { plugins: plugin ? [[plugin, { host }]] : [], cacheRoot: CACHE },
      },
    }).code;
}

export const PLUGIN = require.resolve("enum-forward/swc-plugin");

export function withBabel(source, filename, plugins = []) {
  return babel.transformSync(source, {
    filename,
    cwd: ROOT,
    configFile: false,
    babelrc: false,
    presets: ["@babel/preset-typescript"],
    plugins,
  }).code;
}

export const viaPlugin = (source, filename) => withSwc(source, filename, "enum-forward/swc-plugin");
export const viaMacro = (source, filename) => withBabel(source, filename, ["babel-plugin-macros"]);
