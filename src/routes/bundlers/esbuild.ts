import { readFile } from "node:fs/promises";
import { dirname, extname, normalize } from "node:path";
import type { Expansion } from "../../node/expand";
import { expandModule, isCode, unexpandedImport } from "../../node/modules";
import { pluginOptions, type PluginOptions } from "../../node/options";
import { ExpansionError } from "../../node/report";
import { SOURCE_FILE } from "../../node/source-files";
import { inlined } from "../../node/source-maps";
import { hasWork, MACRO_MODULE, mentionsMacros } from "../../read/macro-module";
import { LaterLoads, type Build, type LoadArguments, type Loaded } from "./esbuild-loads";
import type { EsbuildPlugin } from "./plugin-types";

const NAME = "enum-forward";
const SCRIPT_LOADER = /^[jt]sx?$/;

function expanded(path: string, loaded: Loaded, options: PluginOptions): Loaded {
  const watching = ({ dependencies, missing = [] }: Expansion | ExpansionError): Loaded => ({
    ...loaded,
    watchFiles: [...(loaded.watchFiles ?? []), ...dependencies, ...missing].map((file) => normalize(file)),
  });
  try {
    const source = Buffer.from(loaded.contents ?? "").toString();
    const expansion = expandModule(source, path, options);
    return expansion ? { ...watching(expansion), contents: inlined(expansion, source) } : loaded;
  } catch (error) {
    if (!(error instanceof ExpansionError)) throw error;
    // esbuild forgets the watched files of a plugin that throws.
    return { ...watching(error), pluginName: NAME, errors: [{ text: error.message }] };
  }
}

function skipped(plugin: string | undefined, path: string): object {
  return {
    text: `The plugin "${plugin}" gives ${path} without its types, which the macros need, so its result is not used. Move the macro calls to a file that it does not load.`,
  };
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

function setup(build: Build, options: PluginOptions): void {
  const later = new LaterLoads(build, NAME);

  async function load(args: LoadArguments): Promise<Loaded | undefined> {
    const { path, suffix } = args;
    const loader = build.initialOptions.loader?.[extname(path)] ?? extname(path).replace(/^\.[cm]?/, "");
    if (args.with?.type || !SCRIPT_LOADER.test(loader) || !isCode(path + suffix)) return undefined;
    // Another plugin's virtual module has no file to read.
    const contents = await readFile(path, "utf8").catch(() => "");
    if (!hasWork(contents, options)) return undefined;
    const own = { contents, loader, resolveDir: dirname(path) };
    const theirs = await later.load(args);
    if (!theirs) return expanded(path, own, options);
    const language = theirs.loader === "default" ? loader : (theirs.loader ?? "js");
    if (theirs.errors?.length || !SCRIPT_LOADER.test(language)) return theirs;
    const hasLostTypes = loader.startsWith("ts") && language.startsWith("js");
    if (!hasLostTypes) return expanded(path, theirs, options);
    // It may have made something else of the file, or only have dropped an import of types.
    if (!mentionsMacros(Buffer.from(theirs.contents ?? "").toString())) return theirs;
    return expanded(path, { ...own, warnings: [skipped(theirs.pluginName, path)] }, options);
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
