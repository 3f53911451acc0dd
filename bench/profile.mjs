import { join } from "node:path";
import babel from "@babel/core";
import { bundleGuest, pluginFrom } from "../swc-plugin/build/index.mjs";
import { withSwc } from "./hosts.mjs";
import { range, ROOT, writeProject } from "./project.mjs";
import { number, table } from "./report.mjs";
import { callerFile, shapesFile } from "./sources.mjs";

/** Functions of the guest, and the phase that the time spent in each counts towards. */
const PHASES = {
  parseWith: "@babel/parser",
  parseChunk: "parsing",
  openPiece: "parsing",
  takeIn: "noting parents and names",
  splitIntoChunks: "scanning",
  findMacroUses: "finding the calls",
  expandWith: "reading types",
  fileEdits: "planning",
  program: "locating and building SWC's nodes",
  encode: "encoding CBOR",
  transform: "talking to the host",
};

const CLOCK = `var spent = {}, running = [], since = 0;
  function tick() { const now = performance.now(), phase = running.at(-1); if (phase) spent[phase] = (spent[phase] ?? 0) + now - since; since = now; }`;

function timed({ template }) {
  const wrap = template.statement(
    "{ tick(); running.push(%%phase%%); try { %%body%% } finally { tick(); running.pop(); %%last%% } }",
  );
  const exit = ({ node }) => {
    const name = node.id?.name ?? (node.type === "ClassMethod" && node.key.name);
    if (!Object.hasOwn(PHASES, name)) return;
    // The only way out of the plugin is a diagnostic.
    const last = name === "transform" ? template.statement.ast("report(JSON.stringify(spent), [0, 0]);") : [];
    node.body = wrap({ phase: babel.types.stringLiteral(PHASES[name]), body: node.body, last });
  };
  return { visitor: { Function: { exit } } };
}

/** Builds a plugin with timers in it, and runs it on the 300-line file. */
export function profile() {
  const { code } = babel.transformSync(bundleGuest(ROOT, false).code, {
    configFile: false,
    compact: true,
    plugins: [timed],
  });
  // The guest warms itself up while it is built, and that time must not count.
  const folder = writeProject("profile", {
    "tsconfig.json": "{}",
    "shapes.ts": shapesFile(6),
    "timed.wasm": pluginFrom(`${CLOCK}${code};spent = {};`, "0"),
  });
  const runs = range(21, () => {
    const start = performance.now();
    try {
      withSwc(callerFile(24, 10), join(folder, "input.ts"), join(folder, "timed.wasm"));
    } catch ({ message }) {
      const spent = JSON.parse(/\{.*\}/.exec(message)[0]);
      return {
        ...spent,
        "SWC itself, and starting an instance": Object.values(spent).reduce(
          (rest, part) => rest - part,
          performance.now() - start,
        ),
      };
    }
    throw new Error("The timed plugin did not report");
  });
  const medians = Object.keys(runs[0]).map((phase) => [
    phase,
    runs.map((run) => run[phase]).sort((a, b) => a - b)[10],
  ]);
  table(
    "Where the Wasm plugin's time goes on that file",
    ["phase", "ms"],
    medians.sort(([, a], [, b]) => b - a).map(([phase, time]) => [phase, number(time)]),
  );
}
