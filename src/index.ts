export type { ErrorCode } from "./errors";
export { expand, type ExpandedSourceMap, type ExpandOptions, type Expansion } from "./integrations/expand";
export type { PluginOptions } from "./integrations/options";
export { ExpansionError, type Diagnostic } from "./integrations/report";
