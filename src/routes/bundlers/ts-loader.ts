/** What the loader has to know of ts-loader, which runs after it on the same context. */
import { readFile } from "node:fs";

type Loaded = (error: Error | null, source?: string) => void;

export interface SharedContext {
  readonly loaders?: readonly { readonly path?: string; readonly options?: unknown }[];
  clearDependencies?: () => void;
  loadModule?: (request: string, callback: Loaded) => void;
}

/** Its request for a file's text, through one loader. */
const REREAD = /^!![^!]*[\\/]ts-loader[\\/][^!]*stringify-loader\.js![^!]*!([^!]*)$/;

const tsLoaderOf = ({ loaders = [] }: SharedContext): { readonly options?: unknown } | undefined =>
  loaders.find(({ path = "" }) => /[\\/]ts-loader[\\/]/.test(path));

/** Whether the text that we give will be type-checked. */
export function isChecked(context: SharedContext): boolean {
  const found = tsLoaderOf(context);
  return found !== undefined && !(found.options as { transpileOnly?: boolean } | undefined)?.transpileOnly;
}

/** Version 9 clears the dependencies that the loaders before it have added. */
export function repeatAfterClearing(context: SharedContext, watch: () => void): void {
  const clear = context.clearDependencies;
  if (!clear || !isChecked(context)) return;
  context.clearDependencies = (): void => {
    clear.call(context);
    watch();
  };
}

/**
 * Before each rebuild, version 9 asks the finished compilation to run changed files through the loaders before
 * it, which ends `webpack --watch` with "Queue was stopped". It only checks that text, so the source will do.
 */
export function answerRereads(context: SharedContext): void {
  const load = context.loadModule;
  if (!load || !isChecked(context)) return;
  context.loadModule = (request, callback): void => {
    const path = REREAD.exec(request)?.[1];
    if (path === undefined) return load.call(context, request, callback);
    readFile(path, "utf8", (error, text) => callback(null, JSON.stringify(error ? "" : text)));
  };
}
