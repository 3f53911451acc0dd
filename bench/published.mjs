import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./project.mjs";

export const PACKAGES = { ai: "7.1.5", tldraw: "5.6.2", effect: "4.2.1" };
export const FOLDER = join(ROOT, ".tmp/published");

/** Installs the packages whose sources the benchmarks read. They are too large for the project's own dependencies. */
export function install(dependencies = { ...PACKAGES, "@types/json-schema": "7" }, folder = FOLDER) {
  const manifest = JSON.stringify({ private: true, dependencies });
  const path = join(folder, "package.json");
  if (existsSync(join(folder, "node_modules")) && readFileSync(path, "utf8") === manifest) return;
  mkdirSync(folder, { recursive: true });
  writeFileSync(path, manifest);
  execFileSync("npm", ["install", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"], {
    cwd: folder,
  });
}
