import { pluginOptions, type PluginOptions } from "../../node/options";
import type { RspackPlugin } from "./plugin-types";
import { unplugin } from "./unplugin";

/** Expands the macros in a Rspack build, and watches the type files that they read. */
function enumForward(options?: PluginOptions): RspackPlugin {
  return unplugin.rspack(pluginOptions(options));
}

export = enumForward;
