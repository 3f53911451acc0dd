import { prelude } from "../../src/read/modules/prelude";
import { moduleScope } from "../../src/read/scopes/block";
import { dialectOf, parseProgram } from "../../src/read/syntax/parse";
import { transform } from "./transform";

// This runs once, at build time. What it leaves in memory is there at the start of every file.
for (const name of [".ts", ".tsx", ".js"]) parseProgram("export const a = () => 0;", 0, dialectOf(name));
moduleScope(prelude);

Object.assign(globalThis, { transform });
