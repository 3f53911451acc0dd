export type { ErrorCode } from "./errors";
export { expand, type ExpandedSourceMap, type ExpandOptions, type Expansion } from "./node/expand";
export type { PluginOptions } from "./node/options";
export { ExpansionError, type Diagnostic } from "./node/report";
