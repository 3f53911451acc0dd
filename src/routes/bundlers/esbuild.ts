import { readFile } from "node:fs/promises";
import { dirname, extname, normalize } from "node:path";
import type { Expansion } from "../../node/expand";
import { expandModule, isCode, unexpandedImport } from "../../node/modules";
import { pluginOptions, type PluginOptions } from "../../node/options";
import { ExpansionError } from "../../node/report";
import { SOURCE_FILE } from "../../node/source-files";
import { inlined } from "../../node/source-maps";
import { hasWork, MACRO_MODULE } from "../../read/macro-module";
import {
  LaterLoads,
  SCRIPT_LOADER,
  textOf,
  type Build,
  type LoadArguments,
  type Loaded,
} from "./esbuild-loads";
import type { EsbuildPlugin } from "./plugin-types";

const NAME = "enum-forward";

function expanded(path: string, loaded: Loaded, options: PluginOptions): Loaded {
  const watching = ({ dependencies, missing = [] }: Expansion | ExpansionError): Loaded => ({
    ...loaded,
    watchFiles: [...(loaded.watchFiles ?? []), ...dependencies, ...missing].map((file) => normalize(file)),
  });
  try {
    const source = textOf(loaded);
    const expansion = expandModule(source, path, options);
    return expansion ? { ...watching(expansion), contents: inlined(expansion, source) } : loaded;
  } catch (error) {
    if (!(error instanceof ExpansionError)) throw error;
    // esbuild forgets the watched files of a plugin that throws.
    return { ...watching(error), pluginName: NAME, errors: [{ text: error.message }] };
  }
}

function errorsFor(specifier: string, importer: string | undefined): { text: string }[] {
  const text = unexpandedImport(specifier, importer);
  return text === undefined ? [] : [{ text }];
}

function refuseUnexpanded(build: Build): void {
  build.onResolve({ filter: MACRO_MODULE }, ({ path, importer }) => ({ errors: errorsFor(path, importer) }));
  if (build.initialOptions.bundle) return;
  // Without `bundle` nothing is resolved, and only the metafile tells what each output imports.
  build.initialOptions.metafile = true;
  build.onEnd(({ metafile }) => ({
    errors: Object.values(metafile?.outputs ?? {}).flatMap(({ entryPoint, imports }) =>
      imports.flatMap(({ path }) => errorsFor(path, entryPoint)),
    ),
  }));
}

/** The longest extension that has a loader decides, as with `.sample.ts`. */
function loaderFor(path: string, loaders: Record<string, string> = {}): string {
  const matching = Object.keys(loaders).filter(
    (extension) => extension.startsWith(".") && path.endsWith(extension),
  );
  const [longest] = matching.sort((a, b) => b.length - a.length);
  return (longest && loaders[longest]) ?? extname(path).replace(/^\.[cm]?/, "");
}

function setup(build: Build, options: PluginOptions): void {
  const later = new LaterLoads(build, NAME);

  async function load(args: LoadArguments): Promise<Loaded | undefined> {
    const { path, suffix = "" } = args;
    const loader = loaderFor(path, build.initialOptions.loader);
    if (args.with?.type || !SCRIPT_LOADER.test(loader) || !isCode(path + suffix)) return undefined;
    // Another plugin's virtual module has no file to read.
    const contents = await readFile(path, "utf8").catch(() => "");
    if (!hasWork(contents, options)) return undefined;
    const own = { contents, loader, resolveDir: dirname(path) };
    return later.load(args, own, "js", (loaded) => expanded(path, loaded, options));
  }

  build.onLoad({ filter: SOURCE_FILE, namespace: "file" }, load);
  refuseUnexpanded(build);
}

/** Expands the macros in an esbuild build, and watches the type files that they read. */
function enumForward(given?: PluginOptions): EsbuildPlugin {
  const options = pluginOptions(given);
  return { name: NAME, setup: (build: Build) => setup(build, options) };
}

export = enumForward;
