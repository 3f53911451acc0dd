// The long mode: node __tests__/typed-programs/long.js [programs] [seed]
const { mkdirSync, mkdtempSync, rmSync } = require("node:fs");
const { join } = require("node:path");
const { ROOT } = require("../support/hosts");
const { compare } = require("./compare");

const [wanted = 20_000, seed = Date.now() % 2 ** 20] = process.argv.slice(2).map(Number);
mkdirSync(join(ROOT, ".tmp"), { recursive: true });
const folder = mkdtempSync(join(ROOT, ".tmp/typed-"));
const tally = { programs: 0 };
try {
  for (let round = 0; tally.programs < wanted; round++) {
    const problems = compare(folder, seed * 1000 + round, 100, tally);
    if (problems.length > 0)
      throw new Error(`${problems.length} wrong:\n\n${problems.slice(0, 6).join("\n\n")}`);
  }
  console.log(`Seed ${seed}: no wrong result.`, tally);
} finally {
  rmSync(folder, { recursive: true });
}
