import { mentionsMacros } from "../../read/macro-module";

export const SCRIPT_LOADER = /^[jt]sx?$/;

export interface LoadArguments {
  readonly path: string;
  readonly namespace: string;
  readonly suffix?: string;
  readonly with?: Readonly<Record<string, string>>;
}

export interface Loaded {
  readonly contents?: string | Uint8Array;
  readonly loader?: string;
  readonly pluginName?: string;
  readonly resolveDir?: string;
  readonly watchFiles?: readonly string[];
  readonly errors?: readonly object[];
  readonly warnings?: readonly { readonly text?: string }[];
}

type Awaitable<T> = T | Promise<T>;
type OnLoad = (args: LoadArguments) => Awaitable<Loaded | null | undefined>;

interface Filter {
  readonly filter: RegExp;
  readonly namespace?: string;
}

interface Plugin {
  readonly name: string;
  setup: (build: Build) => unknown;
}

interface Output {
  readonly entryPoint?: string;
  readonly imports: readonly { readonly path: string }[];
}

/** The part of esbuild's plugin interface that is used. */
export interface Build {
  readonly initialOptions: {
    readonly plugins?: Plugin[];
    readonly loader?: Record<string, string>;
    readonly bundle?: boolean;
    metafile?: boolean;
  };
  onEnd(callback: (result: { metafile?: { readonly outputs: Record<string, Output> } }) => unknown): void;
  onLoad(filter: Filter, callback: OnLoad): void;
  onResolve(filter: Filter, callback: (args: { path: string; importer: string }) => unknown): void;
}

/** A file as it is written. */
type Own = Loaded & { readonly loader: string };

export const textOf = ({ contents = "" }: Loaded): string => Buffer.from(contents).toString();

function skipped(plugin: string | undefined, path: string): { text: string } {
  return {
    text: `The plugin "${plugin}" gives ${path} without its types, which the macros need, so its result is not used. Move the macro calls to a file that it does not load.`,
  };
}

/**
 * esbuild, like Bun, has no transform hook, and stops at the first `onLoad` that gives contents. So that ours does not
 * silence the plugins after it, it learns their callbacks as they are set up, and calls them itself.
 */
export class LaterLoads {
  private readonly loads: (Filter & { readonly name: string; readonly callback: OnLoad })[] = [];

  constructor({ initialOptions: { plugins = [] } }: Build, own: string) {
    const index = plugins.findIndex(({ name }) => name === own);
    for (const plugin of index < 0 ? [] : plugins.slice(index + 1)) this.listenTo(plugin, plugins);
  }

  /** Expands what they give for the file, or else the file itself. Contents without a loader are in `implied`. */
  async load(
    args: LoadArguments,
    own: Own,
    implied: string,
    expand: (loaded: Loaded) => Loaded,
  ): Promise<Loaded> {
    const theirs = await this.first(args);
    if (theirs?.errors?.length) return theirs;
    if (theirs?.contents === undefined) return expand({ ...theirs, ...own });
    const language = theirs.loader === "default" ? own.loader : (theirs.loader ?? implied);
    if (!SCRIPT_LOADER.test(language)) return theirs;
    const hasLostTypes = own.loader.startsWith("ts") && language.startsWith("js");
    if (!hasLostTypes) return expand(theirs);
    // It may have made something else of the file, or only have dropped an import of types.
    if (!mentionsMacros(textOf(theirs))) return theirs;
    return expand({ ...own, warnings: [skipped(theirs.pluginName, args.path)] });
  }

  /** The first answer counts, also one that holds only warnings or files to watch. */
  private async first(args: LoadArguments): Promise<Loaded | undefined> {
    for (const { filter, namespace, name, callback } of this.loads) {
      if ((namespace && namespace !== args.namespace) || args.path.search(filter) < 0) continue;
      const result = await callback(args);
      if (result) return { pluginName: name, ...result };
    }
    return undefined;
  }

  private listenTo(plugin: Plugin, plugins: readonly Plugin[]): void {
    const { name, setup } = plugin;
    const listening = (build: Build): unknown => {
      // The plugin may be shared with another build, which can be set up at the same time.
      if (build.initialOptions.plugins !== plugins) return setup.call(plugin, build);
      if (plugin.setup === listening) plugin.setup = setup;
      const onLoad: Build["onLoad"] = (filter, callback) => {
        this.loads.push({ ...filter, name, callback });
        build.onLoad(filter, callback);
      };
      return setup.call(plugin, { ...build, onLoad });
    };
    // A frozen plugin cannot be listened to.
    Reflect.set(plugin, "setup", listening);
  }
}
