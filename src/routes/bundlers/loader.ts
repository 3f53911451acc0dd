import { normalize } from "node:path";
import { expand, type Expansion } from "../../node/expand";
import type { PluginOptions } from "../../node/options";
import { ExpansionError } from "../../node/report";

/** The part of webpack's loader context that Turbopack has too. */
interface LoaderContext {
  readonly resourcePath: string;
  getOptions(): PluginOptions;
  addDependency(file: string): void;
  addMissingDependency(file: string): void;
  callback(error: Error | null, code?: string, map?: object): void;
}

function loader(this: LoaderContext, source: string, inputMap?: object): void {
  const watch = ({ dependencies, missing = [] }: Expansion | ExpansionError): void => {
    for (const file of dependencies) this.addDependency(normalize(file));
    for (const file of missing) this.addMissingDependency(normalize(file));
  };
  try {
    const expansion = expand(source, { ...this.getOptions(), filename: this.resourcePath });
    watch(expansion);
    // A loader's map names its source in full, and the bundler makes that relative to the project.
    const map = expansion.map && { ...expansion.map, sources: [this.resourcePath] };
    this.callback(null, expansion.code, map ?? inputMap);
  } catch (error) {
    if (!(error instanceof ExpansionError)) throw error;
    watch(error);
    // The loader's own stack says nothing about the user's code.
    this.callback(Object.assign(error, { stack: error.message, hideStack: true }));
  }
}

export = loader;
