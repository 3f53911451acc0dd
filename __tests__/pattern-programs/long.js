// `TS_PATTERN` may name the folder of another release of the library.
const { compareChains } = require("./compare");

const [count, seed] = process.argv.slice(2).map(Number);
const { chains, compiled } = compareChains({ count, seed, directory: process.env.TS_PATTERN });
console.log(`${chains} chains agree with the library, of which ${compiled} were compiled (seed ${seed}).`);
