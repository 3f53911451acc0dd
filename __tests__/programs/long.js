// The long mode: npm run fuzz -- [programs] [seed]
const fc = require("fast-check");
const { compare, HOSTS } = require("./compare");
const { countPrograms, programFiles } = require("./generate");

const [wanted = 20_000, seed = Date.now() % 2 ** 31] = process.argv.slice(2).map(Number);
const tally = { programs: 0, minifier: 0 };
const property = fc.asyncProperty(programFiles, async (source) => {
  await compare(source, HOSTS, tally);
  tally.programs += countPrograms(source);
});

async function main() {
  for (let round = 0; tally.programs < wanted; round++) {
    const { failed, counterexample, errorInstance } = await fc.check(property, {
      numRuns: 50,
      seed: seed * 1000 + round,
    });
    if (failed)
      throw new Error(
        `Seed ${seed}, round ${round}:\n${counterexample[0]}\n${errorInstance.message.slice(0, 3000)}`,
      );
    console.log(
      `Seed ${seed}: ${tally.programs} programs agree. SWC's minifier alone broke ${tally.minifier} file(s).`,
    );
  }
}

main();
