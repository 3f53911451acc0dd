const { cpSync, mkdirSync, mkdtempSync, rmSync } = require("node:fs");
const { join } = require("node:path");
const { expandWith } = require("../../dist/src/engine");
const { nodeJob } = require("../../dist/src/node/job");
const { allHosts, isFuzzed, readerHosts, ROOT, stripTypes, toCommonJs } = require("../support/hosts");
const { createProbes } = require("./probes");
const { drawProgram } = require("./programs");

const CHAINS = 20;
const HOSTS = ["text", "babel", "swc 1.16", "swc 1.15", "swc 1.16, plugin first"].filter(isFuzzed);

function traces(code, filename, library) {
  const { probes, trace } = createProbes(library);
  const module = { exports: {} };
  const load = (name) => ({ probes, "ts-pattern": library })[name];
  new Function("exports", "require", toCommonJs(code, filename))(module.exports, load);
  return module.exports.cases.map(({ run, values }) => values.map((draw) => trace(run, draw)));
}

function differenceIn(actual, expected) {
  if (actual.log !== expected.log) return `${actual.log}\n--- the library:\n${expected.log}`;
  const extra = [...actual.getters].find((key) => !expected.getters.has(key));
  return extra && `It reads the getter ${extra}, which the library does not`;
}

function compareProgram(source, filename, library, hosts, left) {
  const original = stripTypes(source.replace("enum-forward/pattern.macro", "ts-pattern"), filename);
  const expected = traces(original, filename, library);
  for (const host of hosts) {
    const code = (readerHosts[host] ?? allHosts[host])(source, filename);
    for (const [index, chain] of traces(code, filename, library).entries()) {
      for (const [at, trace] of chain.entries()) {
        const found = differenceIn(trace, expected[index][at]);
        const written = source.split("  run(v: any)")[index + 1];
        if (found) throw new Error(`On ${host}, value ${at} of ${written}\n${found}`);
      }
    }
    // A host that gave up would pass by running the library.
    const calls = code.match(/(?<![\w.])(?:match|isMatching)\(/g)?.length ?? 0;
    if (calls !== left) throw new Error(`${host} has left ${calls} chains to the library, not ${left}`);
  }
}

/** Holds random chains against the copy of ts-pattern in `directory`. Gives the counts of chains, and of those compiled. */
function compareChains({ count, seed, hosts = HOSTS, directory = join(ROOT, "node_modules/ts-pattern") }) {
  mkdirSync(join(ROOT, ".tmp"), { recursive: true });
  const folder = mkdtempSync(join(ROOT, ".tmp/patterns-"));
  cpSync(join(directory, "package.json"), join(folder, "node_modules/ts-pattern/package.json"));
  const [filename, library] = [join(folder, "input.ts"), require(join(directory, "dist/index.cjs"))];
  const totals = { chains: 0, compiled: 0 };
  try {
    for (let index = 0; totals.chains < count; index++) {
      const source = drawProgram(seed * 1_000_003 + index, CHAINS, library);
      const { result, errors } = expandWith(
        nodeJob(source, { filename, checker: false }),
        ({ chains }) => chains,
      );
      if (errors) throw errors[0];
      totals.chains += result.length;
      const left = result.filter(({ reason }) => reason !== undefined).length;
      totals.compiled += result.length - left;
      compareProgram(source, filename, library, hosts, left);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return totals;
}

module.exports = { compareChains };
