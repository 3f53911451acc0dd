import { existsSync } from "node:fs";
import { extname, normalize } from "node:path";
import { createUnplugin, type UnpluginOptions } from "unplugin";
import { MACRO_MENTION } from "../../read/macro-module";
import { expand, type Expansion } from "../../node/expand";
import type { PluginOptions } from "../../node/options";
import { ExpansionError } from "../../node/report";
import { SOURCE_FILE } from "../../node/source-files";
import { loaderRule } from "./loader-rule";
import { RollupWatcher } from "./rollup-watcher";
import { ViteWatcher, type ViteServer } from "./vite-watcher";

/** A script, perhaps with a query. */
const SCRIPT = /\.[cm]?[jt]sx?(?:$|[?&])/;
const ASSET = /[?&](?:raw|url)(?:$|&)/;

/** Sees to the missing paths of an outcome, and gives the files that the bundler has to watch for them. */
type FollowMissing = (
  file: string,
  outcome: Expansion | ExpansionError,
  isWatching: boolean,
) => readonly string[];

/** What Rollup and Vite add to unplugin's context. */
interface RollupContext {
  readonly meta?: { readonly watchMode?: boolean };
}

function transform(
  options: PluginOptions,
  isEsbuild: boolean,
  follow: FollowMissing,
): UnpluginOptions["transform"] {
  return {
    filter: { id: { include: SCRIPT, exclude: ASSET }, code: MACRO_MENTION },
    handler(source, id) {
      const filename = id.replace(/\?.*/, "");
      const isWatching = (this as RollupContext).meta?.watchMode === true;
      const watch = (outcome: Expansion | ExpansionError): void => {
        const files = [...outcome.dependencies, ...follow(filename, outcome, isWatching)];
        for (const file of files) this.addWatchFile(normalize(file));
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

function forRollupAndVite(options: PluginOptions): Partial<UnpluginOptions> {
  const served = new ViteWatcher();
  const built = new RollupWatcher();
  const follow: FollowMissing = (file, outcome, isWatching) => {
    const isServed = served.follow(file, outcome);
    return isServed || !isWatching ? [] : built.follow(outcome.missing ?? []);
  };
  return {
    transform: transform(options, false, follow),
    rollup: { closeWatcher: built.close },
    vite: {
      configureServer: (server: ViteServer): void => served.attach(server),
      closeBundle: (): void => served.close(),
      closeWatcher: built.close,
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
  if (framework === "esbuild")
    return {
      ...plugin,
      ...forEsbuild(),
      transform: transform(given, true, (_, { missing = [] }) => missing),
    };
  if (framework !== "webpack" && framework !== "rspack") return { ...plugin, ...forRollupAndVite(given) };
  // unplugin's own loader drops the source map of the first transform in a chain.
  const addLoader = ({ options }: { options: { module: { rules: unknown[] } } }): void =>
    void options.module.rules.push(loaderRule(given));
  return { ...plugin, webpack: addLoader, rspack: addLoader };
});
