import { builder } from "../src/api/builder";
import { babelMacro } from "./adapter";

/** The macro itself, with itself as a named export. */
export = babelMacro("builder", { builder }) as typeof builder & {
  builder: typeof builder;
  default: typeof builder;
};
