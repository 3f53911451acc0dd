import { normalize } from "node:path";
import { expand } from "../expand";
import type { PluginOptions } from "../options";
import { ExpansionError } from "../report";

/** The part of webpack's loader context that Turbopack has too. */
interface LoaderContext {
  readonly resourcePath: string;
  getOptions(): PluginOptions;
  addDependency(file: string): void;
  callback(error: Error | null, code?: string, map?: object): void;
}

function loader(this: LoaderContext, source: string, inputMap?: object): void {
  const watch = (files: readonly string[]): void =>
    files.forEach((file) => this.addDependency(normalize(file)));
  try {
    const { code, map, dependencies } = expand(source, { ...this.getOptions(), filename: this.resourcePath });
    watch(dependencies);
    this.callback(null, code, map ?? inputMap);
  } catch (error) {
    if (!(error instanceof ExpansionError)) throw error;
    watch(error.dependencies);
    // The loader's own stack says nothing about the user's code.
    this.callback(Object.assign(error, { stack: error.message, hideStack: true }));
  }
}

export = loader;
