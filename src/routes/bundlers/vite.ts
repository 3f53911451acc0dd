import { expand, expandForV8 } from "../../node/expand";
import type { Form } from "../../node/modules";
import { pluginOptions, type PluginOptions } from "../../node/options";
import type { VitePlugin } from "./plugin-types";
import { rollupPlugin } from "./rollup-plugin";
import { ViteWatcher, type ViteServer } from "./vite-watcher";

/** The part of Vitest that is used. */
interface Vitest {
  readonly config: { readonly coverage?: { readonly enabled?: boolean } };
}

/** Expands the macros in a Vite or Vitest build, and watches the type files that they read. */
function enumForward(given?: PluginOptions): VitePlugin {
  const options = pluginOptions(given);
  const watcher = new ViteWatcher();
  let vitest: Vitest | undefined;
  // Both of Vitest's coverage providers count what has a place in the source map.
  const form: Form = (...args) => (vitest?.config.coverage?.enabled ? expandForV8 : expand)(...args);
  const plugin = {
    ...rollupPlugin(options, (file, outcome) => watcher.follow(file, outcome), form),
    configureVitest: (context: { vitest: Vitest }): void => void (vitest = context.vitest),
    // A build bundles each worker apart, without the config's own plugins.
    config: (): object => ({ worker: { plugins: () => [rollupPlugin(options)] } }),
    configureServer: (server: ViteServer): void => watcher.attach(server),
    closeBundle: (): void => watcher.close(),
  };
  return plugin;
}

export = enumForward;
