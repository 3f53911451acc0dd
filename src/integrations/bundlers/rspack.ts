import type { RspackPlugin } from "./plugin-types";
import { unplugin } from "./unplugin";

/** Expands the macros in a Rspack build, and watches the type files that they read. */
function enumForward(): RspackPlugin {
  return unplugin.rspack(undefined);
}

export = enumForward;
