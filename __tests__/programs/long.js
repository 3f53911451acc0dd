// The long mode: node __tests__/programs/long.js [programs] [seed] [processes]
const { fork } = require("node:child_process");
const { availableParallelism } = require("node:os");

const FILE_SIZE = 40;
/** A process does only so many, which bounds its memory and shows progress. */
const FILES_PER_PROCESS = 50;
/** A wrong expansion may loop for ever. */
const HANG = 30 * 60_000;

async function work(seed, first, end) {
  const { compareFile } = require("./compare");
  const { drawFile } = require("./files");
  let setAside = 0;
  for (let index = first; index < end; index++) {
    try {
      setAside += await compareFile(drawFile(seed, index, FILE_SIZE));
    } catch (error) {
      console.error(`Seed ${seed}, file ${index}:\n${error.message}`);
      process.exitCode = 1;
      break;
    }
  }
  process.send(setAside, () => process.disconnect());
}

function inProcess(...args) {
  return new Promise((resolve) => {
    let setAside;
    fork(__filename, args.map(String), { timeout: HANG })
      .on("message", (count) => (setAside = count))
      .on("close", (code) => resolve(code === 0 ? setAside : undefined));
  });
}

async function main(wanted = 20_000, seed = Date.now() % 2 ** 20, processes = availableParallelism()) {
  const files = Math.ceil(wanted / FILE_SIZE);
  const batch = Math.min(FILES_PER_PROCESS, Math.ceil(files / processes));
  const tally = { started: 0, programs: 0, setAside: 0 };
  const lane = async () => {
    while (tally.started < files && !process.exitCode) {
      const first = tally.started;
      const end = (tally.started = Math.min(first + batch, files));
      const setAside = await inProcess(seed, first, end);
      if (setAside === undefined) {
        console.error(`Seed ${seed}: one of the files from ${first} to ${end - 1} failed.`);
        process.exitCode = 1;
        return;
      }
      tally.programs += (end - first) * FILE_SIZE;
      tally.setAside += setAside;
      console.log(
        `Seed ${seed}: ${tally.programs} programs agree. SWC's minifier alone broke ${tally.setAside}.`,
      );
    }
  };
  await Promise.all(Array.from({ length: processes }, lane));
}

(process.send ? work : main)(...process.argv.slice(2).map(Number));
