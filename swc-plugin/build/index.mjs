import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { withImage } from "./image.mjs";
import { Interpreter } from "./interpreter.mjs";
import { link } from "./link.mjs";

/** The licences of QuickJS's build and of each package in the bundle. */
function licences(root, inputs) {
  const packages = new Set(
    inputs.flatMap((path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []),
  );
  const texts = ["quickjs-wasi", ...packages].map((name) => {
    const folder = join(root, "node_modules", name);
    return `${name}\n\n${readFileSync(
      join(
        folder,
        readdirSync(folder).find((file) => /^licen[cs]e/i.test(file)),
      ),
      "utf8",
    )}`;
  });
  return [readFileSync(new URL("QUICKJS-LICENSE", import.meta.url), "utf8"), ...texts].join(
    `\n${"-".repeat(80)}\n\n`,
  );
}

export function buildPlugin(root, version) {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: root,
    entryPoints: ["swc-plugin/guest/main.ts"],
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    write: false,
    metafile: true,
  });
  const linked = link();
  const bytecode = new Interpreter(linked).compile(outputFiles[0].text);
  const interpreter = new Interpreter(linked);
  interpreter.start(bytecode);
  const folder = join(root, "dist/swc-plugin");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "enum-forward.wasm"), withImage(linked, interpreter.memory, version));
  writeFileSync(join(folder, "LICENSES.txt"), licences(root, Object.keys(metafile.inputs)));
}
