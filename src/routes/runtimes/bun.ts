import { existsSync, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { extname, resolve } from "node:path";
import { expand, expandOnSameLines } from "../../node/expand";
import { expandModule, isCode, unexpandedImport } from "../../node/modules";
import { pluginOptions, type PluginOptions } from "../../node/options";
import { ExpansionError, withoutStack } from "../../node/report";
import { fileOf, SOURCE_FILE } from "../../node/source-files";
import { hasWork, MACRO_MODULE } from "../../read/macro-module";
import { isInstalled } from "../../read/modules/files";
import { LaterLoads, SCRIPT_LOADER, textOf, type Build, type LoadArguments } from "../bundlers/esbuild-loads";

interface Filter {
  readonly filter: RegExp;
  readonly namespace?: string;
}

type Files = Readonly<Record<string, ConstructorParameters<typeof Response>[0]>>;

/** The part of Bun's plugin interface that is used. */
interface Builder {
  /** Only in a build. */
  readonly config?: { readonly sourcemap?: string | boolean; readonly files?: Files };
  onLoad(filter: Filter, callback: (args: LoadArguments & { loader?: string }) => object | undefined): void;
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
const NAME = "enum-forward";

/** The user's files with such an extension. Bun's path has the query, and `?raw` asks for text. */
const ownFiles = (extension: string): RegExp =>
  new RegExp(String.raw`^(?!.*[\\/]node_modules[\\/])[^?]*\.(?:${extension})(?:$|\?(?!raw$))`);

/** Bun reads JSX in a `.js` file too. */
const loaderFor = (path: string): string => /tsx?$/.exec(extname(path))?.[0] ?? "jsx";

/** The option `files` comes before the disk, and another plugin's virtual module has no file to read. */
function sourceReader(files: Files = {}): (path: string) => Promise<string> {
  const inMemory = new Map(Object.entries(files).map(([path, content]) => [resolve(path), content]));
  return (path) => {
    const content = inMemory.get(resolve(path));
    return content === undefined ? readFile(path, "utf8").catch(() => "") : new Response(content).text();
  };
}

function setUpBuild(build: Builder, options: PluginOptions): void {
  const { sourcemap = false, files } = build.config ?? {};
  // Bun reads no source map from a plugin.
  const form = sourcemap === false || sourcemap === "none" ? expand : expandOnSameLines;
  const read = sourceReader(files);
  const later = new LaterLoads(build as unknown as Build, NAME);
  build.onLoad({ filter: SOURCE_FILE, namespace: "file" }, async (args) => {
    const { path, loader = loaderFor(path) } = args;
    if (!SCRIPT_LOADER.test(loader) || !isCode(path)) return undefined;
    const contents = await read(path);
    if (!hasWork(contents, options)) return undefined;
    return later.load(args, { contents, loader }, loader, (loaded) => {
      // Bun takes no warning from a plugin.
      for (const { text } of loaded.warnings ?? []) console.warn(`${NAME}: ${text}`);
      const source = textOf(loaded);
      return { ...loaded, contents: expandModule(source, path, options, form)?.code ?? source };
    });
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
    // Another plugin may make it up.
    if (!existsSync(path)) return undefined;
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
    name: NAME,
    setup: (build: Builder) => (build.config ? setUpBuild : setUpRuntime)(build, options),
  };
}

Bun?.plugin(enumForward());

export = enumForward;
