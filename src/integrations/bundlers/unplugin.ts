import { existsSync } from "node:fs";
import { extname, normalize } from "node:path";
import { createUnplugin, type UnpluginOptions } from "unplugin";
import { MACRO_MENTION } from "../../read/macro-module";
import { expand, type Expansion } from "../expand";
import type { PluginOptions } from "../options";
import { ExpansionError } from "../report";
import { SOURCE_FILE } from "../source-files";
import { loaderRule } from "./loader-rule";
import { ViteWatcher, type ViteServer } from "./vite-watcher";

/** A script, perhaps with a query. */
const SCRIPT = /\.[cm]?[jt]sx?(?:$|[?&])/;
const ASSET = /[?&](?:raw|url)(?:$|&)/;

function transform(
  options: PluginOptions,
  isEsbuild: boolean,
  vite?: ViteWatcher,
): UnpluginOptions["transform"] {
  return {
    filter: { id: { include: SCRIPT, exclude: ASSET }, code: MACRO_MENTION },
    handler(source, id) {
      const filename = id.replace(/\?.*/, "");
      const watch = (outcome: Expansion | ExpansionError): void => {
        const { dependencies, missing = [] } = outcome;
        const isServed = vite?.follow(filename, outcome) === true;
        for (const file of isServed ? dependencies : [...dependencies, ...missing])
          this.addWatchFile(normalize(file));
      };
      try {
        const expansion = expand(source, { ...options, filename });
        watch(expansion);
        // unplugin takes empty code for "unchanged".
        return expansion.map && { code: expansion.code || "\n", map: expansion.map };
      } catch (error) {
        if (!(error instanceof ExpansionError)) throw error;
        watch(error);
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
  if (framework === "vite") {
    const watcher = new ViteWatcher();
    const vite = { configureServer: (server: ViteServer): void => watcher.attach(server) };
    return { ...plugin, vite, transform: transform(given, false, watcher) };
  }
  if (framework !== "webpack" && framework !== "rspack")
    return { ...plugin, transform: transform(given, false) };
  // unplugin's own loader drops the source map of the first transform in a chain.
  const addLoader = ({ options }: { options: { module: { rules: unknown[] } } }): void =>
    void options.module.rules.push(loaderRule(given));
  return { ...plugin, webpack: addLoader, rspack: addLoader };
});
