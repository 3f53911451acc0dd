import { join } from "node:path";
import babel from "@babel/core";
import swc from "@swc/core";
import { ROOT } from "./project.mjs";

export function withSwc(source, filename, plugin, cacheRoot = join(ROOT, "node_modules/.cache/swc")) {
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
