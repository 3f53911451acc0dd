import { join } from "node:path";
import { checkPages, writeApp } from "./next-build/app.mjs";
import { watchNode } from "./next-build/watch.mjs";
import { ROOT } from "./project.mjs";
import { judged, number, table } from "./report.mjs";

const babelWith = (plugins) => ({ ".babelrc": JSON.stringify({ presets: ["next/babel"], plugins }) });
const LOADER = {
  "next.config.mjs":
    'import { withEnumForward } from "enum-forward/next";\nexport default withEnumForward({});',
};
const PLUGIN = {
  "next.config.mjs": 'export default { experimental: { swcPlugins: [["enum-forward/swc-plugin", {}]] } };',
};

/** A bundler, the config of the hand-written app, and the routes that are held against that. */
const TOOLCHAINS = [
  ["Turbopack", {}, { withEnumForward: LOADER, "the Wasm plugin": PLUGIN }],
  ["webpack", {}, { withEnumForward: LOADER, "the Wasm plugin": PLUGIN }],
  ["Turbopack with Babel", babelWith([]), { "the Babel macro": babelWith(["babel-plugin-macros"]) }],
];

async function build(toolchain, withMacros, configs) {
  const folder = writeApp(withMacros, configs);
  const flag = toolchain === "webpack" ? "--webpack" : "--turbopack";
  const next = join(ROOT, "node_modules/next/dist/bin/next");
  const result = await watchNode([next, "build", flag], folder, { NEXT_TELEMETRY_DISABLED: "1" });
  checkPages(folder);
  return result;
}

/** The quickest of some builds of each app, taken in turns. */
async function quickest(toolchain, apps, rounds = Number(process.env.NEXT_ROUNDS ?? 1)) {
  const best = apps.map(() => ({ seconds: Infinity }));
  for (let round = 0; round < rounds; round++) {
    for (const [index, configs] of apps.entries()) {
      const result = await build(toolchain, index > 0, configs);
      if (result.seconds < best[index].seconds) best[index] = result;
    }
  }
  return best;
}

export async function nextBuild() {
  const rows = [];
  for (const [toolchain, plain, routes] of TOOLCHAINS) {
    const [byHand, ...others] = await quickest(toolchain, [plain, ...Object.values(routes)]);
    rows.push([toolchain, "written by hand", number(byHand.seconds), "", number(byHand.megabytes), ""]);
    for (const [index, route] of Object.keys(routes).entries()) {
      const { seconds, megabytes } = others[index];
      const name = `next build through ${route} on ${toolchain}`;
      rows.push([
        toolchain,
        route,
        number(seconds),
        judged(`time of ${name}`, seconds / byHand.seconds, { most: 1.1 }),
        number(megabytes),
        judged(`memory of ${name}`, megabytes / byHand.megabytes, { most: 1.2 }),
      ]);
    }
  }
  table(
    "`next build` of 500 components, 100 of them with three calls, from an empty cache and with its type check",
    ["toolchain", "route", "s", "time", "peak MiB", "memory"],
    rows,
  );
}
