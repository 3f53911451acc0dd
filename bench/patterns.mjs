import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { expand } from "enum-forward";
import { CHAINS, perCall, program, scoring } from "./chains.mjs";
import { withBabel } from "./hosts.mjs";
import { ROOT } from "./project.mjs";
import { install } from "./published.mjs";
import { race } from "./race.mjs";
import { judged, number, table } from "./report.mjs";
import { bundledSizes } from "./size.mjs";

const FOLDER = join(ROOT, ".tmp/pattern-users");
const PACKAGES = {
  pattycake: "0.0.2",
  "@zenstackhq/orm": "3.9.4",
  "openapi-zod-client": "1.18.3",
  "ts-pattern": "5.9.2",
};
/** The one publishes its sources, and the other a bundle. */
const SOURCES = { "@zenstackhq/orm": "dist/index.mjs", "openapi-zod-client": "src" };

const compiled = (source, filename) => expand(source, { filename, tsPattern: true }).code;

/** Undefined where it fails, or leaves the chain to the library. */
function withPattycake(source) {
  const { babel } = createRequire(join(FOLDER, "index.js"))("pattycake");
  // It prints the stack of each pattern that it does not know.
  const { error } = console;
  console.error = () => {};
  try {
    const code = withBabel(withBabel(source, "input.ts"), "input.js", [
      [babel, { disableOptionalChaining: false }],
    ]);
    return code.includes("match(") ? undefined : code;
  } catch {
    return undefined;
  } finally {
    console.error = error;
  }
}

function speed() {
  const compile = (text, path) => withBabel(basename(path) === "ours.ts" ? compiled(text, path) : text, path);
  const rows = Object.entries(CHAINS).map(([name, { values, chain, hand }]) => {
    const pattycake = withPattycake(program(chain));
    const candidates = {
      hand: program(hand),
      ours: program(chain),
      library: program(chain),
      ...(pattycake && { pattycake }),
    };
    const times = race({ "values.ts": values }, candidates, compile);
    return [
      name,
      ...[times.hand, times.ours, times.library].map((time) => number(perCall(time))),
      pattycake ? number(perCall(times.pattycake)) : "does not compile it",
      judged(`the ${name} chain against hand-written code`, times.ours / times.hand, { most: 2.5 }),
      judged(`the ${name} chain's gain over ts-pattern`, times.library / times.ours, { least: 100 }),
    ];
  });
  const head = [
    "chain",
    "by hand, ns",
    "compiled, ns",
    "ts-pattern, ns",
    "pattycake, ns",
    "against by hand",
    "gain over ts-pattern",
  ];
  table("Chains of ts-pattern", head, rows);
}

function bytesOf(code) {
  const [minified, gzipped] = bundledSizes(code).map((bytes) => bytes.toLocaleString("en"));
  return `${minified} (${gzipped})`;
}

function size() {
  const rows = Object.entries(CHAINS).map(([name, { chain, hand }]) => [
    name,
    ...[scoring(chain), compiled(scoring(chain), "input.ts"), scoring(hand)].map(bytesOf),
  ]);
  table(
    "A bundle of one chain: minified bytes, and gzipped",
    ["chain", "ts-pattern", "compiled", "by hand"],
    rows,
  );
}

function share() {
  const rows = Object.entries(SOURCES).map(([name, path]) => {
    const args = [join(ROOT, "dist/src/cli/main.js"), "check", "--ts-pattern", "--json", path];
    const { chains } = JSON.parse(
      execFileSync(process.execPath, args, { cwd: join(FOLDER, "node_modules", name) }),
    );
    const total = chains.compiled + chains.left.length;
    return [
      `${name} ${PACKAGES[name]}`,
      total,
      judged(`the share of ${name}`, (100 * chains.compiled) / total, { least: 90 }, "%"),
    ];
  });
  table("Chains that compile", ["package", "chains", "compiled"], rows);
}

export function patterns() {
  install(PACKAGES, FOLDER);
  speed();
  size();
  share();
}
