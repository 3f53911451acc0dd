const { join } = require("node:path");
const swc = require("@swc/core");
const { allHosts, stripTypes, swcOptions, toCommonJs } = require("../support/hosts");
const runtime = require("./runtime");
const { createWorld } = require("./world");

const FILENAME = join(__dirname, "program.ts");
const HOSTS = ["babel", "text", "swc 1.16", "swc 1.15", "swc 1.16, minified", "text, for coverage"];

async function drive(started) {
  if (typeof started?.next !== "function") return started;
  const yielded = [];
  for (let step = await started.next(); ; step = await started.next(yielded.length)) {
    yielded.push(step.value);
    if (step.done) return yielded;
  }
}

/** The result, the error and the side effects of each program in a file, as text. */
async function observe(code, modules = {}) {
  const { log, world } = createWorld();
  const exports = {};
  const available = { ...modules, world };
  new Function("exports", "require", toCommonJs(code, FILENAME))(exports, (name) => available[name]);
  const outcomes = [];
  for (const Program of exports.programs) {
    try {
      outcomes.push(
        await drive(new Program().run(world.next(), 2)),
        exports.later
          .splice(0)
          .slice(0, 50)
          .map((read) => read()),
      );
    } catch (error) {
      outcomes.push(`${error.name}: ${error.message}`);
    }
    outcomes.push(log.splice(0));
  }
  return JSON.stringify(outcomes, (_, value) =>
    value === undefined || Number.isNaN(value) ? String(value) : value,
  );
}

/** Whether SWC's minifier gets this file wrong all by itself, when it is handed a right expansion as plain source. */
async function minifierIsWrong(source, expected) {
  const options = swcOptions(FILENAME, { minify: { compress: true, mangle: true }, target: "es2022" });
  return (
    (await observe(swc.transformSync(allHosts["swc 1.16"](source, FILENAME), options).code)) !== expected
  );
}

/** Throws where a host's expansion behaves unlike the plain functions. `tally` counts what was set aside. */
async function compare(source, hosts = HOSTS, tally = {}) {
  const expected = await observe(stripTypes(source, FILENAME), { "enum-forward/macro": runtime });
  if (/"(Syntax|Reference|Type)Error/.test(expected))
    throw new Error(`The generator made a broken program: ${expected.slice(0, 200)}`);
  for (const host of hosts) {
    const actual = await observe(allHosts[host](source, FILENAME));
    if (actual === expected) continue;
    if (!host.includes("minified") || !(await minifierIsWrong(source, expected)))
      throw new Error(`${host} differs\nexpected ${expected}\nactual   ${actual}`);
    tally.minifier = (tally.minifier ?? 0) + 1;
  }
}

module.exports = { compare, HOSTS };
