import { normalize } from "node:path";
import type { Expansion } from "../../node/expand";
import { expandModule } from "../../node/modules";
import type { PluginOptions } from "../../node/options";
import { ExpansionError } from "../../node/report";
import { hasWork } from "../../read/macro-module";

/** The part of webpack's loader context that Turbopack has too, apart from `_module`. */
interface LoaderContext {
  readonly resourcePath: string;
  readonly resourceQuery?: string;
  readonly _module?: { readonly type?: string };
  readonly loaders?: readonly { readonly path?: string; readonly options?: unknown }[];
  getOptions(): PluginOptions;
  clearDependencies?: () => void;
  addDependency(file: string): void;
  addMissingDependency(file: string): void;
  callback(error: Error | null, code?: string | Buffer, map?: object): void;
}

const tsLoaderOf = ({ loaders = [] }: LoaderContext): { readonly options?: unknown } | undefined =>
  loaders.find(({ path = "" }) => /[\\/]ts-loader[\\/]/.test(path));

/** ts-loader checks the text that it is handed. */
function isChecked(context: LoaderContext): boolean {
  const found = tsLoaderOf(context);
  return found !== undefined && !(found.options as { transpileOnly?: boolean } | undefined)?.transpileOnly;
}

/** ts-loader 9 clears the dependencies that the loaders before it have added. */
function repeatAfterClearing(context: LoaderContext, watch: () => void): void {
  const clear = context.clearDependencies;
  if (!clear || !tsLoaderOf(context)) return;
  context.clearDependencies = (): void => {
    clear.call(context);
    watch();
  };
}

/** The module is the file's text or address, and not its code. */
function isAsset({ _module, loaders = [] }: LoaderContext): boolean {
  if (_module?.type?.startsWith("asset")) return true;
  // They run from the last to the first, and one between ours and it may compile the file.
  const next = loaders[loaders.findIndex(({ path }) => path === __filename) - 1];
  return /[\\/](?:raw|file|url)-loader[\\/]/.test(next?.path ?? "");
}

function loader(this: LoaderContext, content: Buffer, inputMap?: object): void {
  const given = this.getOptions();
  if (!hasWork(content, given) || isAsset(this)) return this.callback(null, content, inputMap);
  const watch = ({ dependencies, missing = [] }: Expansion | ExpansionError): void => {
    for (const file of dependencies) this.addDependency(normalize(file));
    for (const file of missing) this.addMissingDependency(normalize(file));
  };
  try {
    const source = content.toString().replace(/^\uFEFF/, "");
    const options = { typed: isChecked(this), ...given };
    const expansion = expandModule(source, this.resourcePath + (this.resourceQuery ?? ""), options);
    if (!expansion) return this.callback(null, content, inputMap);
    watch(expansion);
    repeatAfterClearing(this, () => watch(expansion));
    // A loader's map names its source in full, and the bundler makes that relative to the project.
    this.callback(null, expansion.code, { ...expansion.map, sources: [this.resourcePath] });
  } catch (error) {
    if (!(error instanceof ExpansionError)) throw error;
    watch(error);
    // The loader's own stack says nothing about the user's code.
    this.callback(Object.assign(error, { stack: error.message, hideStack: true }));
  }
}

// It takes bytes, since a `.ts` file can be a video, which would not survive as text.
export = Object.assign(loader, { raw: true });
