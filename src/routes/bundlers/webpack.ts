import { pluginOptions, type PluginOptions } from "../../node/options";
import type { WebpackPlugin } from "./plugin-types";
import { webpackPlugin } from "./webpack-plugin";

/** Expands the macros in a webpack build, and watches the type files that they read. */
function enumForward(options?: PluginOptions): WebpackPlugin {
  return webpackPlugin(pluginOptions(options));
}

export = enumForward;
