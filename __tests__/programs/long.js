// The long mode: npm run fuzz -- [programs] [seed]
const fc = require("fast-check");
const { compare, HOSTS } = require("./compare");
const { programs } = require("./generate");

const [numRuns = 20_000, seed = Date.now() % 2 ** 31] = process.argv.slice(2).map(Number);
const tally = { programs: 0, minifier: 0 };
const property = fc.asyncProperty(programs, async (source) => {
  await compare(source, HOSTS, tally);
  if (++tally.programs % 500 === 0) console.log(`${tally.programs} programs`);
});

fc.check(property, { numRuns, seed }).then(({ failed, counterexample, errorInstance }) => {
  if (failed) console.log(`${counterexample[0]}\n${errorInstance.message.slice(0, 3000)}`);
  console.log(
    `Seed ${seed}: ${failed ? "FAILED" : `${numRuns} programs agree`}. The minifier alone broke ${tally.minifier}.`,
  );
  process.exitCode = failed ? 1 : 0;
});
