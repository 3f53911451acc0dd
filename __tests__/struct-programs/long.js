// The long mode: node __tests__/struct-programs/long.js [programs] [seed]
const { isFuzzed } = require("../support/hosts");
const { compare, HOSTS } = require("./compare");
const { randomPrograms } = require("./generate");

// The Wasm plugin takes longer for each program in a larger file.
const PER_FILE = 10;
const [wanted = 20_000, seed = Date.now() % 2 ** 16] = process.argv.slice(2, 4).map(Number);
const hosts = HOSTS.filter(isFuzzed);

let uses = 0;
for (let done = 0, file = 0; done < wanted; file++) {
  const programs = randomPrograms(seed * 65_537 + file, Math.min(PER_FILE, wanted - done));
  try {
    compare(programs, hosts);
  } catch (error) {
    console.error(`Seed ${seed}, file ${file}: ${error.message}`);
    process.exit(1);
  }
  done += programs.length;
  uses += programs.reduce((sum, program) => sum + program.uses.length, 0);
  if (done % 500 === 0 || done === wanted)
    console.log(`Seed ${seed}: ${done} programs with ${uses} uses agree.`);
}
