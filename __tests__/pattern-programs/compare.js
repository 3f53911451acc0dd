const { mkdirSync, mkdtempSync, rmSync, symlinkSync } = require("node:fs");
const { join } = require("node:path");
const { expandWith } = require("../../dist/src/engine");
const { nodeJob } = require("../../dist/src/node/job");
const { allHosts, isFuzzed, ROOT, stripTypes, toCommonJs } = require("../support/hosts");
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

function compareProgram(source, filename, library, hosts) {
  const original = stripTypes(source.replace("enum-forward/pattern.macro", "ts-pattern"), filename);
  const expected = traces(original, filename, library);
  for (const host of hosts) {
    const code = allHosts[host](source, filename);
    for (const [index, chain] of traces(code, filename, library).entries()) {
      for (const [at, trace] of chain.entries()) {
        const found = differenceIn(trace, expected[index][at]);
        const written = source.split("  run(v: any)")[index + 1];
        if (found) throw new Error(`On ${host}, value ${at} of ${written}\n${found}`);
      }
    }
    // A host that gave up would pass by running the library.
    if (!code.includes("_noMatch") && !code.includes("switch") && !code.includes("else"))
      throw new Error(`${host} has compiled nothing`);
  }
}

/** Holds random chains against the copy of ts-pattern in `directory`. Gives the counts of chains, and of those compiled. */
function compareChains({ count, seed, hosts = HOSTS, directory = join(ROOT, "node_modules/ts-pattern") }) {
  mkdirSync(join(ROOT, ".tmp"), { recursive: true });
  const folder = mkdtempSync(join(ROOT, ".tmp/patterns-"));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(directory, join(folder, "node_modules/ts-pattern"));
  const [filename, library] = [join(folder, "input.ts"), require(join(directory, "dist/index.cjs"))];
  const totals = { chains: 0, compiled: 0 };
  try {
    for (let index = 0; totals.chains < count; index++) {
      const source = drawProgram(seed * 1_000_003 + index, CHAINS, library);
      const { result, errors } = expandWith(nodeJob(source, { filename }), ({ chains }) => chains);
      if (errors) throw errors[0];
      totals.chains += result.length;
      totals.compiled += result.filter(({ reason }) => reason === undefined).length;
      compareProgram(source, filename, library, hosts);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return totals;
}

module.exports = { compareChains };
