import type { VitePlugin } from "./plugin-types";
import { unplugin } from "./unplugin";

/** Expands the macros in a Vite or Vitest build, and watches the type files that they read. */
function enumForward(): VitePlugin {
  return unplugin.vite(undefined);
}

export = enumForward;
