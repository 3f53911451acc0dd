import { pluginOptions, type PluginOptions } from "../../node/options";
import type { VitePlugin } from "./plugin-types";
import { unplugin } from "./unplugin";

/** Expands the macros in a Vite or Vitest build, and watches the type files that they read. */
function enumForward(options?: PluginOptions): VitePlugin {
  return unplugin.vite(pluginOptions(options));
}

export = enumForward;
