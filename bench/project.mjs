import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = join(dirname(fileURLToPath(import.meta.url)), "..");
export const range = (count, make) => Array.from({ length: count }, (_, index) => make(index));
export const lines = (count, make) => range(count, make).join("\n");

/** Writes files into a fresh folder under the working directory, where the Wasm plugin can read them. */
export function writeProject(name, files) {
  const folder = join(ROOT, ".tmp/bench", name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
  return folder;
}
