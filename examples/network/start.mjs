// Compiles src/ with Babel and with SWC, prints each expansion, and runs both.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import babel from "@babel/core";
import swc from "@swc/core";

// An SWC plugin can read only the working directory.
process.chdir(dirname(fileURLToPath(import.meta.url)));

const compilers = {
  Babel: (file) => babel.transformFileSync(file).code,
  SWC: (file) =>
    swc.transformFileSync(file, {
      module: { type: "commonjs" },
      jsc: { target: "es2022", experimental: { plugins: [["enum-forward/swc-plugin", {}]] } },
    }).code,
};

const results = Object.entries(compilers).map(([name, compile]) => {
  mkdirSync(`dist/${name}`, { recursive: true });
  for (const file of readdirSync("src")) {
    const code = compile(`src/${file}`);
    writeFileSync(`dist/${name}/${file.replace(/ts$/, "js")}`, code);
    if (file === "main.ts") console.log(`----- main.ts, expanded by ${name}\n${code}\n`);
  }
  return [name, execFileSync(process.execPath, [`dist/${name}/main.js`], { encoding: "utf8" })];
});

for (const [name, output] of results) console.log(`----- the result with ${name}\n${output}`);
const isSame = results[0][1] === results[1][1];
console.log(isSame ? "Babel and SWC give the same result." : "The results differ.");
process.exitCode = isSame ? 0 : 1;
