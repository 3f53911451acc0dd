import { pluginOptions, type PluginOptions } from "../../node/options";
import type { RspackPlugin } from "./plugin-types";
import { webpackPlugin } from "./webpack-plugin";

/** Expands the macros in a Rspack build, and watches the type files that they read. */
function enumForward(options?: PluginOptions): RspackPlugin {
  return webpackPlugin(pluginOptions(options));
}

export = enumForward;
