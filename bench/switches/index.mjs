import { spawnSync } from "node:child_process";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../project.mjs";
import { FOLDER, install, PACKAGES } from "../published.mjs";
import { judged, number, table } from "../report.mjs";
import { trial } from "./trial.mjs";

const CLI = join(ROOT, "dist/src/cli/main.js");

const compilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  allowImportingTsExtensions: true,
  experimentalDecorators: true,
  jsx: "react-jsx",
  target: "esnext",
  module: "preserve",
  types: ["node"],
};

/** A copy of the sources that a package publishes, as a project of its own. */
function projectOf(name) {
  const folder = join(FOLDER, name);
  rmSync(folder, { recursive: true, force: true });
  cpSync(join(FOLDER, "node_modules", name, "src"), join(folder, "src"), { recursive: true });
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  return folder;
}

function measure(args, cwd) {
  const start = performance.now();
  const preload = ["--require", join(ROOT, "bench/switches/peak.cjs")];
  const { output } = spawnSync(process.execPath, [...preload, ...args], {
    cwd,
    stdio: ["ignore", "pipe", "inherit", "pipe"],
    maxBuffer: 2 ** 28,
  });
  return {
    seconds: (performance.now() - start) / 1000,
    mebibytes: Number(output[3]) / 1024,
    stdout: String(output[1]),
  };
}

export function switches() {
  install();
  const [counts, costs] = [[], []];
  for (const name of Object.keys(PACKAGES)) {
    const folder = projectOf(name);
    const { switches: found, byReader, expanded, wrong, refused } = trial(join(folder, "tsconfig.json"));
    const check = measure([CLI, "check", "--json"], folder);
    const tsc = measure([join(ROOT, "node_modules/typescript/bin/tsc"), "--noEmit"], folder);
    const misread = JSON.parse(check.stdout).errors.map(
      ({ file, line, message }) => `${file}:${line} ${message}`,
    );
    for (const line of [...refused, ...wrong.map((site) => `wrong: ${site}`), ...misread])
      console.error(line);
    counts.push([
      `${name} ${PACKAGES[name]}`,
      found,
      byReader,
      `${expanded} (${judged(`${name}: expanded`, (100 * expanded) / found, { least: 99 }, "%")})`,
      judged(`${name}: wrong`, wrong.length + misread.length, { most: 0 }, ""),
    ]);
    costs.push([
      name,
      `${number(check.seconds)} against ${number(tsc.seconds)}`,
      judged(`${name}: time of check`, check.seconds / tsc.seconds, { most: 1 }),
      `${number(check.mebibytes)} against ${number(tsc.mebibytes)}`,
      judged(`${name}: memory of check`, check.mebibytes / tsc.mebibytes, { most: 1.2 }),
    ]);
  }
  table(
    "Switches on unions, as match",
    ["package", "switches", "the reader alone", "with the checker", "wrong"],
    counts,
  );
  table("check against tsc --noEmit", ["package", "seconds", "time", "MiB", "memory"], costs);
}
