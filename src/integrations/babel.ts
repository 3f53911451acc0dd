import type { PluginObj } from "@babel/core";
import { expandBabelFile } from "./babel-program";

/** The macros as a plain Babel plugin, for Babel 7 and 8. */
function enumForward(): object {
  const plugin: PluginObj = {
    name: "enum-forward",
    visitor: { Program: (_, { file }) => expandBabelFile(file) },
  };
  return plugin;
}

export = enumForward;
