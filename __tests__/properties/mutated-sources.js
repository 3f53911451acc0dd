// node __tests__/properties/mutated-sources.js [mutants] [seed]
// Holds the scanner and the quick parser to the full parser on mutated sources of installed packages, and the engine to its catalogue of errors.
const { expand } = require("enum-forward");
const { check } = require("./declarations");
const { mutate, pick, randomFrom, realSources } = require("./mutations");
const { checkPieces } = require("./pieces");
const { isValid } = require("./snippets");

/** Asks for a type and a value that the file may declare. Only a coded error may come of it. */
function expandBeside(random, path, text) {
  const names = text.match(/(?<=\b(?:type|interface|class|enum|const|function)\s)[A-Za-z]\w*/g) ?? [
    "Missing",
  ];
  const source = `${text}
;import { forwardCall as $forward, builder as $builder } from "enum-forward/macro";
$forward(${pick(random, names)}, (payload) => payload);
$builder<${pick(random, names)}>();`;
  try {
    // The checker would keep a program for each package, which says nothing of the scanner's memory.
    expand(source, { filename: path.replace(/\.d\.([cm]?ts)$/, ".$1"), checker: false });
  } catch (error) {
    if (!/enum-forward\([\w-]+\)/.test(error.message)) throw error;
  }
}

const [wanted = 20_000, seed = Date.now() % 2 ** 20] = process.argv.slice(2).map(Number);
const drawSource = realSources();
const tally = { mutants: 0, valid: 0, split: 0 };
for (; tally.mutants < wanted; tally.mutants++) {
  const random = randomFrom(seed * 1_000_003 + tally.mutants);
  const { path, text } = drawSource(random);
  const mutant = mutate(random, text);
  try {
    if (isValid(path, mutant)) {
      tally.valid++;
      if (check(path, mutant.replace(/^\uFEFF/, ""))) tally.split++;
      checkPieces(path, mutant.replace(/^\uFEFF/, ""));
    }
    expandBeside(random, path, mutant);
  } catch (error) {
    console.error(`Seed ${seed}, mutant ${tally.mutants} of ${path}:\n${JSON.stringify(mutant)}`);
    throw error;
  }
}
console.log(JSON.stringify({ seed, ...tally }));
