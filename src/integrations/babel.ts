import type { PluginObj } from "@babel/core";
import { expandBabelFile } from "./babel-program";
import type { PluginOptions } from "./options";

/** The macros as a plain Babel plugin, for Babel 7 and 8. */
function enumForward(_babel?: unknown, options?: PluginOptions): object {
  const plugin: PluginObj = {
    name: "enum-forward",
    visitor: { Program: (_, { file }) => expandBabelFile(file, options) },
  };
  return plugin;
}

export = enumForward;
