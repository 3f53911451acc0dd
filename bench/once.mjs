// Compiles one file in a fresh process, and prints the time of the first and of a later run, and the memory that they took.
import { readFileSync } from "node:fs";
import { viaMacro, withBabel, withSwc } from "./hosts.mjs";

const [host, filename, cacheRoot] = process.argv.slice(2);
const compile = {
  viaMacro,
  withBabel,
  viaPlugin: (source) => withSwc(source, filename, "enum-forward/swc-plugin", cacheRoot),
  lingui: (source) => withSwc(source, filename, "@lingui/swc-plugin", cacheRoot),
}[host];
const source = readFileSync(filename, "utf8");
const before = process.memoryUsage.rss();
const [first, ...later] = [0, 1, 2, 3].map(() => {
  const start = performance.now();
  compile(source, filename);
  return performance.now() - start;
});
console.log(
  JSON.stringify({
    first,
    later: Math.min(...later),
    megabytes: (process.resourceUsage().maxRSS * 1024 - before) / 2 ** 20,
  }),
);
