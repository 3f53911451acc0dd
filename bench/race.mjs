import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { viaPlugin } from "./hosts.mjs";
import { ROOT, writeProject } from "./project.mjs";

const ROUNDS = 5;

/**
 * Compiles the files, by default through the Wasm plugin, and gives the nanoseconds that each candidate's `run`
 * takes: the best of several processes, which take turns. All have to compute the same result.
 */
export function race(shared, candidates, compile = viaPlugin) {
  const files = {
    ...shared,
    ...Object.fromEntries(Object.entries(candidates).map(([name, text]) => [`${name}.ts`, text])),
  };
  const folder = writeProject("race", {
    ...files,
    "tsconfig.json": "{}",
    "package.json": '{ "type": "module" }',
  });
  for (const [name, text] of Object.entries(files))
    writeFileSync(join(folder, name.replace(/ts$/, "js")), compile(text, join(folder, name)));
  const times = {};
  const results = new Set();
  for (let round = 0; round < ROUNDS; round++) {
    for (const name of Object.keys(candidates)) {
      const { time, result } = JSON.parse(
        execFileSync(process.execPath, [join(ROOT, "bench/measure.mjs"), join(folder, `${name}.js`)]),
      );
      times[name] = Math.min(times[name] ?? Infinity, time);
      results.add(result);
    }
  }
  if (results.size > 1)
    throw new Error(`The candidates disagree: ${[...results].map((text) => text.slice(0, 200))}`);
  return times;
}
