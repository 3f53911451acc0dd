import type { PluginObj } from "@babel/core";
import { hasWork } from "../../read/macro-module";
import { expandBabelFile } from "./program";
import type { PluginOptions } from "../../node/options";

/** The macros as a plain Babel plugin, for Babel 7 and 8. */
function enumForward(_babel?: unknown, options?: PluginOptions): object {
  const plugin: PluginObj = {
    name: "enum-forward",
    // Before any visitor, so that React Compiler and Fast Refresh see the expansion, whatever the order of plugins.
    pre(file) {
      if (hasWork(file.code ?? "", options ?? {})) expandBabelFile(file, options);
    },
    // An import that is not in the text is refused, also one that another plugin has added.
    visitor: { Program: (_, { file }) => expandBabelFile(file, options) },
  };
  return plugin;
}

export = enumForward;
