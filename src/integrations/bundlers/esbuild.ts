import type { EsbuildPlugin } from "./plugin-types";
import { unplugin } from "./unplugin";

/** Expands the macros in an esbuild build, and watches the type files that they read. */
function enumForward(): EsbuildPlugin {
  return unplugin.esbuild(undefined);
}

export = enumForward;
