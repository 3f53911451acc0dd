import type { WebpackPlugin } from "./plugin-types";
import { unplugin } from "./unplugin";

/** Expands the macros in a webpack build, and watches the type files that they read. */
function enumForward(): WebpackPlugin {
  return unplugin.webpack(undefined);
}

export = enumForward;
