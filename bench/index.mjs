// npm run bench -- [section ...]
import { cpus } from "node:os";
import { builders } from "./builders.mjs";
import { checker } from "./checker.mjs";
import { compile } from "./compile.mjs";
import { components } from "./components.mjs";
import { dispatch } from "./dispatch.mjs";
import { workload } from "./interpreter.mjs";
import { keyed } from "./keyed.mjs";
import { nextBuild } from "./next-build.mjs";
import { patterns } from "./patterns.mjs";
import { profile } from "./profile.mjs";
import { register } from "./register.mjs";
import { printMissed } from "./report.mjs";
import { size } from "./size.mjs";
import { switches } from "./switches/index.mjs";
import { typed } from "./typed.mjs";

const SECTIONS = {
  dispatch,
  keyed,
  patterns,
  workload,
  builders,
  typed,
  compile,
  components,
  profile,
  checker,
  register,
  size,
  switches,
  next: nextBuild,
};
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const unknown = wanted.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) throw new Error(`There is no section "${unknown}". Use ${Object.keys(SECTIONS).join(", ")}.`);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of wanted) await SECTIONS[name]();
printMissed();
