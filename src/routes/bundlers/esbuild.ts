import { pluginOptions, type PluginOptions } from "../../node/options";
import type { EsbuildPlugin } from "./plugin-types";
import { unplugin } from "./unplugin";

/** Expands the macros in an esbuild build, and watches the type files that they read. */
function enumForward(options?: PluginOptions): EsbuildPlugin {
  return unplugin.esbuild(pluginOptions(options));
}

export = enumForward;
