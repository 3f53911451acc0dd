import { readFileSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { join } from "node:path";
import type * as ts from "typescript";
import { NoAnswer } from "../read/type-source";
import type { Compiler, Settings } from "./api";
import { ClassicCompiler } from "./classic";
import { NativeCompiler, type NativeTypeScript } from "./native";

const NEEDS = "TypeScript's checker is not at hand, as";

/** The manifest of the `typescript` that a project uses: its own, or failing that the build tool's. */
export function findTypeScript(directory: string): string {
  for (const from of [directory, process.cwd(), __dirname]) {
    try {
      return createRequire(join(from, "index.js")).resolve("typescript/package.json");
    } catch {
      continue;
    }
  }
  throw new NoAnswer(
    "unavailable",
    `${NEEDS} \`typescript\` is not installed: run \`npm install --save-dev typescript\`.`,
  );
}

/** Node's own `require`. Inside a jest test, `createRequire` gives jest's, which cannot load an ES module. */
function requireModule(path: string): object {
  const { _load: load = createRequire(path) } = Module as { _load?: (path: string) => unknown };
  try {
    return load(path) as object;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_REQUIRE_ESM") throw error;
    const advice = `${NEEDS} TypeScript 7 is an ES module, which this Node cannot load at once: use Node 20.19, 22.12 or later.`;
    throw new NoAnswer("unavailable", advice);
  }
}

function loadNative(manifest: string, version: string): NativeTypeScript {
  const { exports } = JSON.parse(readFileSync(manifest, "utf8")) as { exports: Record<string, string> };
  const prefix = version.startsWith("7.0.") ? "./unstable/" : "./";
  const modules = ["ast", "fs", "sync"].map((name) =>
    requireModule(join(manifest, "..", exports[prefix + name] ?? "")),
  );
  return Object.assign({}, ...modules) as NativeTypeScript;
}

export function startCompiler(manifest: string, settings: Settings): Compiler {
  const { version } = JSON.parse(readFileSync(manifest, "utf8")) as { version: string };
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (major === 7 && process.versions.bun) {
    const advice = `${NEEDS} TypeScript 7's API does not run in Bun: run \`enum-forward check --fix\` with Node, or install TypeScript 6.`;
    throw new NoAnswer("unavailable", advice);
  }
  if (major === 7) return new NativeCompiler(loadNative(manifest, version), settings);
  if (major === 6 || (major === 5 && minor >= 4))
    return new ClassicCompiler(createRequire(manifest)(join(manifest, "..")) as typeof ts, settings);
  throw new NoAnswer("unavailable", `${NEEDS} version ${version} cannot be used: install one from 5.4 to 7.`);
}
