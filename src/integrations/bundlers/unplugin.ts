import { existsSync } from "node:fs";
import { extname, normalize } from "node:path";
import { createUnplugin, type UnpluginOptions } from "unplugin";
import { MACRO_MENTION } from "../../read/macro-module";
import { expand } from "../expand";
import type { PluginOptions } from "../options";
import { ExpansionError } from "../report";
import { SOURCE_FILE } from "../source-files";
import { loaderRule } from "./loader-rule";

/** A script, perhaps with a query. */
const SCRIPT = /\.[cm]?[jt]sx?(?:$|[?&])/;
const ASSET = /[?&](?:raw|url)(?:$|&)/;

function transform(options: PluginOptions, isEsbuild: boolean): UnpluginOptions["transform"] {
  return {
    filter: { id: { include: SCRIPT, exclude: ASSET }, code: MACRO_MENTION },
    handler(source, id) {
      const watch = (files: readonly string[]): void =>
        files.forEach((file) => this.addWatchFile(normalize(file)));
      try {
        const { code, map, dependencies } = expand(source, { ...options, filename: id.replace(/\?.*/, "") });
        watch(dependencies);
        // unplugin takes empty code for "unchanged".
        return map && { code: code || "\n", map };
      } catch (error) {
        if (!(error instanceof ExpansionError)) throw error;
        watch(error.dependencies);
        if (!isEsbuild) throw error;
        // esbuild forgets the watched files of a plugin that throws.
        this.error(error.message);
        return "\n";
      }
    },
  };
}

function forEsbuild(): Partial<UnpluginOptions> {
  let loaders: Record<string, string> | undefined;
  return {
    // Another plugin's virtual module has no file to read.
    transformInclude: (id) => existsSync(id.replace(/\?.*/, "")),
    esbuild: {
      onLoadFilter: SOURCE_FILE,
      config: (options) => void (loaders = options.loader),
      loader: (_, id) => (loaders?.[extname(id)] ?? extname(id).replace(/^\.[cm]?/, "")) as "ts",
    },
  };
}

export const unplugin = createUnplugin<PluginOptions, false>((given, { framework }) => {
  // Before the types are stripped.
  const plugin = { name: "enum-forward", enforce: "pre" } as const;
  if (framework === "esbuild") return { ...plugin, ...forEsbuild(), transform: transform(given, true) };
  if (framework !== "webpack" && framework !== "rspack")
    return { ...plugin, transform: transform(given, false) };
  // unplugin's own loader drops the source map of the first transform in a chain.
  const addLoader = ({ options }: { options: { module: { rules: unknown[] } } }): void =>
    void options.module.rules.push(loaderRule(given));
  return { ...plugin, webpack: addLoader, rspack: addLoader };
});
