import type { NodePath, PluginPass } from "@babel/core";
import { MACRO_MODULE } from "../../read/macro-module";
import { expandBabelFile } from "./program";
import type { PluginOptions } from "../../node/options";

/** The import that babel-plugin-macros stands at, if the file can hold no other package's macro. */
function onlyMacroImport({ file, opts }: PluginPass): NodePath | undefined {
  if ("isMacrosName" in opts || /\brequire\b/.test(file.code)) return undefined;
  const sourceOf = ({ node }: NodePath): string =>
    node.type === "ImportDeclaration" ? node.source.value : "";
  const imports = file.path.get("body").filter((statement) => /[./]macro/.test(sourceOf(statement)));
  return imports.every((statement) => MACRO_MODULE.test(sourceOf(statement))) ? imports[0] : undefined;
}

/** Expands the file for babel-plugin-macros. */
export function runBabelMacro(state: PluginPass, options: PluginOptions | undefined): void {
  const current = onlyMacroImport(state);
  expandBabelFile(state.file, options);
  // It would go on to search every node for more macros, which takes a tenth of the file's time.
  if (current?.removed) current.stop();
}
