// npm run fuzz -- [programs] [seed] [generator ...]
const { spawnSync } = require("node:child_process");
const { join } = require("node:path");

const GENERATORS = {
  placement: "programs",
  structs: "struct-programs",
  types: "typed-programs",
  patterns: "pattern-programs",
};
const [count = "20000", seed = String(Date.now() % 2 ** 16), ...named] = process.argv.slice(2);
const unknown = named.find((name) => !Object.hasOwn(GENERATORS, name));
if (unknown)
  throw new Error(`There is no generator "${unknown}". Use ${Object.keys(GENERATORS).join(", ")}.`);

for (const name of named.length > 0 ? named : Object.keys(GENERATORS)) {
  console.log(`${name}:`);
  const { status } = spawnSync(
    process.execPath,
    [join(__dirname, GENERATORS[name], "long.js"), count, seed],
    { stdio: "inherit" },
  );
  if (status !== 0) process.exit(1);
}
