import { join } from "node:path";
import { SOURCE_FILE } from "../source-files";

/** The rule that runs the loader in webpack and Rspack, before any loader that strips types. */
export const LOADER_RULE = {
  test: SOURCE_FILE,
  enforce: "pre",
  loader: join(__dirname, "loader.js"),
} as const;
