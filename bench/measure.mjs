// Times the `run` export of one module, in a process of its own so that no other case has trained the engine.
import { pathToFileURL } from "node:url";
import { do_not_optimize as keep, measure } from "mitata";

const { run } = await import(pathToFileURL(process.argv[2]));
const result = JSON.stringify(run());
const { p25 } = await measure(() => keep(run()), { min_cpu_time: 150e6 });
console.log(JSON.stringify({ time: p25, result }));
