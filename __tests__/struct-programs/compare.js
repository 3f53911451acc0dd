const { join } = require("node:path");
const { allHosts, toCommonJs } = require("../support/hosts");
const { filesOf } = require("./generate");
const { plainMacros } = require("./plain");
const { createWorld, show } = require("./world");

const FILENAME = join(__dirname, "program.ts");
const HOSTS = ["text", "text, typed", "babel", "swc 1.16"];

/** For each program, the result or error and the effects of each use: in the declaring module, then in the other. */
function observe(code, importing, macros) {
  const { log, world } = createWorld();
  const declaring = {};
  const modules = { world, "enum-forward/macro": macros };
  new Function("exports", "require", toCommonJs(code, FILENAME))(declaring, (name) => modules[name]);
  const other = importing(world, declaring.declared);
  const run = (use) => {
    declaring.reset();
    other.reset();
    let outcome;
    try {
      outcome = show(use("given"));
    } catch (error) {
      outcome = `throws ${show(error)}`;
    }
    return `${outcome} after ${log.splice(0).join("; ")}`;
  };
  return declaring.uses.map((uses, index) => [...uses, ...other.uses[index]].map(run));
}

function report({ text, uses }, index, what) {
  const where = index < uses.length ? "in the declaring module" : "in another module";
  return new Error(`${what}\n${text}\n${where}: ${uses[index % uses.length]}`);
}

/** Throws where a host's expansion behaves unlike the plain implementation. */
function compare(programs, hosts = HOSTS) {
  const { schemas, declaring, importing } = filesOf(programs);
  const other = new Function("world", "declared", importing);
  const expected = observe(declaring, other, plainMacros(schemas));
  expected.forEach((outcomes, at) => {
    const index = outcomes.findIndex((text) => /^throws (Syntax|Reference|Type)Error|^"not equal/.test(text));
    if (index >= 0) throw report(programs[at], index, `The plain implementation fails: ${outcomes[index]}`);
  });
  for (const host of hosts) {
    observe(allHosts[host](declaring, FILENAME), other).forEach((outcomes, at) => {
      const index = outcomes.findIndex((text, use) => text !== expected[at][use]);
      if (index >= 0)
        throw report(
          programs[at],
          index,
          `${host} differs\nexpected ${expected[at][index]}\nactual   ${outcomes[index]}`,
        );
    });
  }
}

module.exports = { compare, FILENAME, HOSTS };
