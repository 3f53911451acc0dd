const { join } = require("node:path");
const swc = require("@swc/core");
const { expand } = require("enum-forward");
const fc = require("fast-check");
const { allHosts, isFuzzed, swcOptions, toCommonJs, withBabel } = require("../support/hosts");
const { program, renderFile } = require("./files");
const runtime = require("./runtime");
const { createWorld } = require("./world");

const FILENAME = join(__dirname, "program.ts");

/** Their output may keep its types, which go in the same step that makes it CommonJS. */
const EVERY_HOST = {
  babel: (source, filename) => withBabel(source, filename, { plugins: ["babel-plugin-macros"] }).code,
  text: (source, filename) => expand(source, { filename }).code,
  "text, for coverage": (source, filename) => expand(source, { filename, coverage: true }).code,
  "text, typed": (source, filename) => expand(source, { filename, typed: true }).code,
  ...Object.fromEntries(["swc 1.16", "swc 1.15", "swc 1.16, minified"].map((name) => [name, allHosts[name]])),
};

const HOSTS = Object.fromEntries(Object.entries(EVERY_HOST).filter(([name]) => isFuzzed(name)));

async function drive(started) {
  if (typeof started?.next !== "function") return started;
  const yielded = [];
  for (let step = await started.next(); ; step = await started.next(yielded.length)) {
    yielded.push(step.value);
    if (step.done) return yielded;
  }
}

const asText = (outcome) =>
  JSON.stringify(outcome, (_, value) => (value === undefined || Number.isNaN(value) ? String(value) : value));

/** The result, the error and the side effects of each program in a CommonJS file, as a text each. */
async function observe(code, modules = {}) {
  const { log, restart, world } = createWorld();
  const exports = {};
  const available = { ...modules, world };
  new Function("exports", "require", code)(exports, (name) => available[name]);
  const outcomes = [];
  for (const Program of exports.programs) {
    const program = new Program();
    restart(program.time);
    exports.later.length = 0;
    try {
      const result = await drive(program.run(world.next(), 2));
      outcomes.push(asText([result, exports.later.slice(0, 50).map((read) => read()), log]));
    } catch (error) {
      outcomes.push(asText([`${error.name}: ${error.message}`, log]));
    }
  }
  return outcomes;
}

const observeModule = (code, modules) => observe(toCommonJs(code, FILENAME), modules);

/** What SWC's minifier makes of a file all by itself, when it is handed a right expansion as plain source. */
function observeMinifier(source) {
  const options = swcOptions(FILENAME, { minify: { compress: true, mangle: true }, target: "es2022" });
  return observeModule(swc.transformSync(allHosts["swc 1.16"](source, FILENAME), options).code);
}

/** Throws where a host's expansion behaves unlike the plain functions. Gives the number of programs that the minifier alone broke. */
async function compare(source, hosts = HOSTS) {
  const expected = await observeModule(source, { "enum-forward/macro": runtime });
  const broken = expected.find((outcome) => /"(Syntax|Reference|Type)Error/.test(outcome));
  if (broken) throw new Error(`The generator made a broken program: ${broken.slice(0, 200)}`);
  let setAside = 0;
  for (const [name, host] of Object.entries(hosts)) {
    let actual;
    try {
      actual = await observeModule(host(source, FILENAME));
    } catch (error) {
      throw new Error(`${name} differs\n${String(error.message ?? error)}`, { cause: error });
    }
    const differing = [...expected.keys()].filter((index) => actual[index] !== expected[index]);
    const alone =
      differing.length > 0 && name.includes("minified") ? await observeMinifier(source) : expected;
    const index = differing.find((at) => alone[at] === expected[at]);
    if (index !== undefined)
      throw new Error(`${name} differs\nexpected ${expected[index]}\nactual   ${actual[index]}`);
    setAside += differing.length;
  }
  return setAside;
}

/** The smallest file that still fails, where one of the programs fails by itself. */
async function shrink({ drawn, inNamespaces }, error) {
  const hosts = Object.fromEntries(
    Object.entries(HOSTS).filter(([name]) => error.message.startsWith(`${name} differs`)),
  );
  const property = fc.asyncProperty(
    program,
    async (one) => void (await compare(renderFile([one], inNamespaces), hosts)),
  );
  const examples = drawn.map((one) => [one]);
  const { counterexample, errorInstance } = await fc.check(property, {
    examples,
    numRuns: examples.length,
    interruptAfterTimeLimit: 60_000,
  });
  return `${renderFile(counterexample ?? drawn, inNamespaces)}\n${(errorInstance ?? error).message.slice(0, 3000)}`;
}

/** Like `compare`, for what `drawFile` gave. Its error shows a small program. */
async function compareFile(file) {
  try {
    return await compare(renderFile(file.drawn, file.inNamespaces));
  } catch (error) {
    throw new Error(await shrink(file, error), { cause: error });
  }
}

module.exports = { compare, compareFile, FILENAME };
