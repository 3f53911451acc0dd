import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { withImage } from "./image.mjs";
import { Interpreter } from "./interpreter.mjs";
import { link } from "./link.mjs";

/** The licence of each package among a bundle's inputs. */
export function licencesIn(root, inputs, ...others) {
  const packages = new Set(
    inputs.flatMap((path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []),
  );
  return [...others, ...packages].map((name) => {
    const folder = join(root, "node_modules", name);
    return `${name}\n\n${readFileSync(
      join(
        folder,
        readdirSync(folder).find((file) => /^licen[cs]e/i.test(file)),
      ),
      "utf8",
    )}`;
  });
}

/** The licences of QuickJS's build and of each package in the bundle. */
function licences(root, inputs) {
  const texts = licencesIn(root, inputs, "quickjs-wasi");
  return [readFileSync(new URL("QUICKJS-LICENSE", import.meta.url), "utf8"), ...texts].join(
    `\n${"-".repeat(80)}\n\n`,
  );
}

export function bundleGuest(root, minify) {
  const options = {
    entryPoints: ["swc-plugin/guest/main.ts"],
    bundle: true,
    format: "iife",
    target: "es2022",
    // Defining a field and then assigning it takes the interpreter twice as long as assigning it.
    tsconfigRaw: { compilerOptions: { strict: true, useDefineForClassFields: false } },
  };
  const { outputFiles, metafile } = buildSync({
    ...options,
    absWorkingDir: root,
    minify,
    write: false,
    metafile: true,
  });
  return { code: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

/** The Wasm file that runs `code` as its guest. */
export function pluginFrom(code, version) {
  const linked = link();
  // Compiling in an instance of its own keeps the source text out of the stored memory.
  const bytecode = new Interpreter(linked).compile(code);
  const interpreter = new Interpreter(linked);
  interpreter.start(bytecode);
  return withImage(linked, interpreter.memory, version);
}

export function buildPlugin(root, version) {
  const { code, inputs } = bundleGuest(root, true);
  const folder = join(root, "dist/swc-plugin");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "enum-forward.wasm"), pluginFrom(code, version));
  writeFileSync(join(folder, "LICENSES.txt"), licences(root, inputs));
}
