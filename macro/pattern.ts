import type * as Library from "ts-pattern";
import { babelMacro } from "./adapter";

const macro = babelMacro("enum-forward/pattern.macro", {});

// A file that runs untransformed gets the library itself. A build only needs the macro, and may lack the library.
for (const name of ["match", "P", "Pattern", "isMatching", "NonExhaustiveError"] as const) {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use
  const get = (): unknown => (require("ts-pattern") as typeof Library)[name];
  Object.defineProperty(macro, name, { get });
}

export = macro;
