import { normalize } from "node:path";
import type { Expansion } from "../../node/expand";
import { expandModule } from "../../node/modules";
import type { PluginOptions } from "../../node/options";
import { ExpansionError } from "../../node/report";
import { hasWork } from "../../read/macro-module";
import { answerRereads, isChecked, repeatAfterClearing, type SharedContext } from "./ts-loader";

/** The part of webpack's loader context that Turbopack has too, apart from `_module`. */
interface LoaderContext extends SharedContext {
  readonly resourcePath: string;
  readonly resourceQuery?: string;
  readonly _module?: { readonly type?: string };
  getOptions(): PluginOptions;
  addDependency(file: string): void;
  addMissingDependency(file: string): void;
  callback(error: Error | null, code?: string | Buffer, map?: object): void;
}

/** The module is the file's text or address, and not its code. */
function isAsset({ _module, loaders = [] }: LoaderContext): boolean {
  if (_module?.type?.startsWith("asset")) return true;
  // They run from the last to the first, and one between ours and it may compile the file.
  const next = loaders[loaders.findIndex(({ path }) => path === __filename) - 1];
  return /[\\/](?:raw|file|url)-loader[\\/]/.test(next?.path ?? "");
}

function loader(this: LoaderContext, content: Buffer, inputMap?: object): void {
  answerRereads(this);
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
