import { pluginOptions, type PluginOptions } from "../../node/options";
import type { RollupPlugin } from "./plugin-types";
import { rollupPlugin } from "./rollup-plugin";

/** Expands the macros in a Rollup build, and watches the type files that they read. */
function enumForward(options?: PluginOptions): RollupPlugin {
  return rollupPlugin(pluginOptions(options));
}

export = enumForward;
