import { pluginOptions, type PluginOptions } from "../../node/options";
import type { VitePlugin } from "./plugin-types";
import { rollupPlugin } from "./rollup-plugin";
import { ViteWatcher, type ViteServer } from "./vite-watcher";

/** Expands the macros in a Vite or Vitest build, and watches the type files that they read. */
function enumForward(given?: PluginOptions): VitePlugin {
  const options = pluginOptions(given);
  const watcher = new ViteWatcher();
  const plugin = {
    ...rollupPlugin(options, (file, outcome) => watcher.follow(file, outcome)),
    // A build bundles each worker apart, without the config's own plugins.
    config: (): object => ({ worker: { plugins: () => [rollupPlugin(options)] } }),
    configureServer: (server: ViteServer): void => watcher.attach(server),
    closeBundle: (): void => watcher.close(),
  };
  return plugin;
}

export = enumForward;
