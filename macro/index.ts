import * as api from "../src/api";
import { babelMacro } from "./adapter";

export = babelMacro("enum-forward/macro", api);
