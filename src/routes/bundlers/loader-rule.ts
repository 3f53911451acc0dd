import { join } from "node:path";
import type { PluginOptions } from "../../node/options";
import { COMPONENT_FILE, SOURCE_FILE } from "../../node/source-files";

interface LoaderRule {
  readonly test: RegExp;
  readonly enforce: "pre";
  readonly loader: string;
  readonly options: PluginOptions;
}

/** The rule that runs the loader in webpack and Rspack, before any loader that strips types. */
export const loaderRule = (options: PluginOptions): LoaderRule => ({
  test: new RegExp(`${SOURCE_FILE.source}|${COMPONENT_FILE.source}`),
  enforce: "pre",
  loader: join(__dirname, "loader.js"),
  options,
});
