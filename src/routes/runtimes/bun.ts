import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { extname } from "node:path";
import { expand, expandOnSameLines } from "../../node/expand";
import { expandModule, unexpandedImport } from "../../node/modules";
import { pluginOptions, type PluginOptions } from "../../node/options";
import { ExpansionError, withoutStack } from "../../node/report";
import { fileOf, SOURCE_FILE } from "../../node/source-files";
import { MACRO_MODULE } from "../../read/macro-module";
import { isInstalled } from "../../read/modules/files";

interface Filter {
  readonly filter: RegExp;
  readonly namespace?: string;
}

/** The part of Bun's plugin interface that is used. */
interface Builder {
  /** Only in a build. */
  readonly config?: { readonly sourcemap?: string | boolean };
  onLoad(filter: Filter, callback: (args: { path: string; loader?: string }) => object | undefined): void;
  onResolve(filter: Filter, callback: (args: { path: string; importer: string }) => undefined): void;
}

interface BunPlugin {
  name: string;
  setup(build: unknown): void;
}

interface BunGlobal {
  readonly semver: { satisfies(version: string, range: string): boolean };
  readonly version: string;
  plugin(plugin: BunPlugin): unknown;
}

const { Bun } = globalThis as { Bun?: BunGlobal };
const SCRIPT_LOADER = /^[jt]sx?$/;

/** The user's files with such an extension. Bun's path has the query, and `?raw` asks for text. */
const ownFiles = (extension: string): RegExp =>
  new RegExp(String.raw`^(?!.*[\\/]node_modules[\\/])[^?]*\.(?:${extension})(?:$|\?(?!raw$))`);

/** Bun reads JSX in a `.js` file too. */
const loaderFor = (path: string): string => /tsx?$/.exec(extname(path))?.[0] ?? "jsx";

function setUpBuild(build: Builder, options: PluginOptions): void {
  const { sourcemap = false } = build.config ?? {};
  // Bun reads no source map from a plugin.
  const form = sourcemap === false || sourcemap === "none" ? expand : expandOnSameLines;
  build.onLoad({ filter: SOURCE_FILE, namespace: "file" }, ({ path, loader = loaderFor(path) }) => {
    if (!SCRIPT_LOADER.test(loader)) return undefined;
    const expansion = expandModule(readFileSync(path, "utf8"), path, options, form);
    return expansion && { contents: expansion.code, loader };
  });
  build.onResolve({ filter: MACRO_MODULE }, ({ path, importer }) => {
    const message = unexpandedImport(path, importer);
    if (message) throw new Error(message);
  });
}

/** Bun watches the files that it has loaded, and one that holds types alone it never would. */
function watch(files: readonly string[]): void {
  if (!process.execArgv.some((flag) => flag === "--watch" || flag === "--hot")) return;
  for (const file of files) if (!isInstalled(file)) createRequire(__filename)(`${file}?raw`);
}

function setUpRuntime(build: Builder, options: PluginOptions): void {
  const canDecline = Bun?.semver.satisfies(Bun.version, ">=1.5.0");
  // An older Bun wants contents for every file that the filter takes, and runs them as an ES module.
  const filter = ownFiles(canDecline ? "[cm]?[jt]sx?" : "m?tsx?|mjs|jsx");
  build.onLoad({ filter }, ({ path: id }) => {
    const path = fileOf(id);
    const source = readFileSync(path, "utf8");
    try {
      const expansion = expandModule(source, path, options, expandOnSameLines);
      watch(expansion?.dependencies ?? []);
      if (!expansion && canDecline) return undefined;
      return { contents: expansion?.code ?? source, loader: loaderFor(path) };
    } catch (error) {
      if (!(error instanceof ExpansionError)) throw error;
      watch([path, ...error.dependencies]);
      throw withoutStack(error);
    }
  });
}

/** Expands the macros in `Bun.build`. Under `preload`, this module does so for the files that Bun runs. */
function enumForward(given?: PluginOptions): BunPlugin {
  const options = pluginOptions(given);
  return {
    name: "enum-forward",
    setup: (build: Builder) => (build.config ? setUpBuild : setUpRuntime)(build, options),
  };
}

Bun?.plugin(enumForward());

export = enumForward;
