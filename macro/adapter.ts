import type { PluginPass } from "@babel/core";
import { runTimeMessage } from "../src/errors";
import type { PluginOptions } from "../src/node/options";

type BabelMacro = typeof import("../src/routes/babel/macro");

interface MacroCall {
  readonly isBabelMacrosCall?: boolean;
  readonly state: PluginPass;
  readonly config?: PluginOptions;
}

/** What babel-plugin-macros calls for an import. It has the named exports too, for a file that runs untransformed. */
export function babelMacro<Exports extends object>(name: string, named: Exports): Exports {
  const macro = (call?: MacroCall): { keepImports: true } => {
    if (!call?.isBabelMacrosCall) throw new Error(runTimeMessage("no-transform", name));
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- only a build should load the engine
    const { runBabelMacro } = require("../src/routes/babel/macro") as BabelMacro;
    runBabelMacro(call.state, call.config);
    // The expansion has removed them already.
    return { keepImports: true };
  };
  return Object.assign(macro, named, {
    isBabelMacro: true,
    options: { configName: "enumForward" },
    default: macro,
  });
}
