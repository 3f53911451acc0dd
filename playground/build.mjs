import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const here = fileURLToPath(new URL(".", import.meta.url));
const read = (path) => readFileSync(join(here, path), "utf8");

function recipes() {
  const files = readdirSync(join(here, "../examples/recipes")).filter((name) => name.endsWith(".ts"));
  return files
    .sort()
    .map((file) => ({ name: basename(file, ".ts"), source: read(`../examples/recipes/${file}`) }));
}

/** Writes the playground as static files. It takes the engine from `src`, so the package need not be built. */
export async function buildPlayground(outdir) {
  await build({
    absWorkingDir: here,
    entryPoints: [
      "index.html",
      "style.css",
      "main.ts",
      "workers/expand.ts",
      "workers/compile.ts",
      "workers/run.ts",
    ],
    outdir,
    bundle: true,
    minify: true,
    target: "es2022",
    loader: { ".html": "copy" },
    define: {
      RECIPES: JSON.stringify(recipes()),
      TS_PATTERN_VERSION: JSON.stringify(JSON.parse(read("../node_modules/ts-pattern/package.json")).version),
    },
  });
}
