import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { licencesIn } from "../swc-plugin/build/index.mjs";

const FOLDER = "src/routes/runtimes";

/** `register` runs at every start of a program, where each file that it loads would pass through every hook. */
export function bundleRegister(root) {
  const bundle = (name) => {
    const { outputFiles, metafile } = buildSync({
      absWorkingDir: root,
      entryPoints: [`${FOLDER}/${name}.ts`],
      bundle: true,
      platform: "node",
      target: "node20",
      mainFields: ["module", "main"],
      external: ["@babel/*"],
      write: false,
      metafile: true,
    });
    return { code: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
  };
  const write = (name, text) => writeFileSync(join(root, "dist", FOLDER, name), text);
  for (const name of ["register", "node-hooks"]) write(`${name}.js`, bundle(name).code);
  const { code, inputs } = bundle("node-engine");
  write("node-engine.bundle.js", `// ${createHash("sha256").update(code).digest("hex")}\n${code}`);
  write("LICENSES.txt", licencesIn(root, inputs).join("\n\n"));
}
