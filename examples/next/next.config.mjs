import { withEnumForward } from "enum-forward/next";

// For the Wasm plugin, run `enum-forward check --fix`, and export this instead:
// { experimental: { swcPlugins: [["enum-forward/swc-plugin", {}]] } }
export default withEnumForward({});
