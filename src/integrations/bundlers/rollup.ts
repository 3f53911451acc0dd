import type { RollupPlugin } from "./plugin-types";
import { unplugin } from "./unplugin";

/** Expands the macros in a Rollup build, and watches the type files that they read. */
function enumForward(): RollupPlugin {
  return unplugin.rollup(undefined);
}

export = enumForward;
