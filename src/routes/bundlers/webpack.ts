import { pluginOptions, type PluginOptions } from "../../node/options";
import type { WebpackPlugin } from "./plugin-types";
import { unplugin } from "./unplugin";

/** Expands the macros in a webpack build, and watches the type files that they read. */
function enumForward(options?: PluginOptions): WebpackPlugin {
  return unplugin.webpack(pluginOptions(options));
}

export = enumForward;
