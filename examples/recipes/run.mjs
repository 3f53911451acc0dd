// Runs one recipe: node examples/recipes/run.mjs writer
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import enumForward from "enum-forward/esbuild";
import { build } from "esbuild";

const entry = fileURLToPath(new URL(`${process.argv[2] ?? "writer"}.ts`, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "recipe-"));
try {
  const outfile = join(folder, "recipe.mjs");
  await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: "node",
    format: "esm",
    plugins: [enumForward()],
  });
  await import(pathToFileURL(outfile));
} finally {
  rmSync(folder, { recursive: true });
}
