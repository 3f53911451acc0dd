import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { range, ROOT } from "./project.mjs";
import { judged, number, table } from "./report.mjs";

const ROUNDS = 21;
const SHAPES = `export interface Device { poll(): number }
export type Stack = { kind: "Tun"; value: Device } | { kind: "Tap"; value: Device };
export interface Config { mtu: number; name: string }`;
const TYPES = 'import type { Config, Stack } from "./shapes.ts";';
const USE = `const stack: Stack = { kind: "Tap", value: { poll: () => 7 } };
console.log(poll(stack), label(stack), config);`;

const WITH_MACROS = `import { builder, forwardCall, match } from "enum-forward/macro";
${TYPES}
const poll = (x: Stack) => forwardCall(x, device => device.poll());
const label = (x: Stack) => match(x, { Tun: () => "tunnel", Tap: () => "tap" });
const config = builder<Config>().name("tap0").mtu(1500).build();
${USE}`;

const BY_HAND = `${TYPES}
function poll(x: Stack) {
  switch (x.kind) {
    case "Tun": return x.value.poll();
    case "Tap": return x.value.poll();
  }
}
const label = (x: Stack) => (x.kind === "Tun" ? "tunnel" : "tap");
const config: Config = { mtu: 1500, name: "tap0" };
${USE}`;

function install(folder) {
  const npm = (cwd, ...args) =>
    execFileSync("npm", [...args, "--ignore-scripts", "--loglevel=error"], { cwd });
  npm(ROOT, "pack", "--pack-destination", folder);
  const [tarball] = readdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  npm(folder, "install", "--no-audit", `./${tarball}`, "tsx@4.23.16");
  writeFileSync(join(folder, "shapes.ts"), SHAPES);
  for (const extension of ["mts", "cts"]) {
    writeFileSync(join(folder, `macros.${extension}`), WITH_MACROS);
    writeFileSync(join(folder, `by-hand.${extension}`), BY_HAND);
  }
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Whole processes, by turns, after a run of each that fills the caches. */
function compare(folder, extension, beforeEach) {
  const run = (...args) => {
    const start = performance.now();
    const output = execFileSync(process.execPath, ["--import", "tsx", ...args], { cwd: folder }).toString();
    return { output, time: performance.now() - start };
  };
  const rounds = range(ROUNDS + 1, () => {
    beforeEach?.();
    const alone = run(`by-hand.${extension}`);
    const registered = run("--import", "enum-forward/register", `macros.${extension}`);
    if (registered.output !== alone.output)
      throw new Error(`The two differ: ${registered.output}${alone.output}`);
    return [alone.time, registered.time];
  }).slice(1);
  return [0, 1].map((index) => median(rounds.map((times) => times[index])));
}

export function register() {
  const folder = mkdtempSync(join(tmpdir(), "enum-forward-bench-"));
  const bytecode = join(folder, "node_modules/enum-forward/node_modules/.cache");
  const row = (name, extension, beforeEach) => {
    const [alone, registered] = compare(folder, extension, beforeEach);
    const ratio = judged(`register, ${name}`, registered / alone, beforeEach ? {} : { most: 1.5 });
    return [name, `${number(alone)} ms`, `${number(registered)} ms`, ratio];
  };
  try {
    install(folder);
    table(
      "A run of one file with three calls",
      ["file", "tsx, written by hand", "tsx and `register`", "ratio"],
      [
        row("ES module", "mts"),
        row("CommonJS", "cts"),
        row("ES module, the first run after installing", "mts", () =>
          rmSync(bytecode, { recursive: true, force: true }),
        ),
      ],
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
