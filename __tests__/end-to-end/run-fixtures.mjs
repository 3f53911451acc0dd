// Compiles ./fixtures with the Babel of the folder that this is copied to, and checks each fixture's result.
import assert from "node:assert";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { transformFileSync } from "@babel/core";

for (const [index, plugin] of ["babel-plugin-macros", "enum-forward/babel"].entries()) {
  const isSupported = (file) => index > 0 || !file.includes("namespace-import");
  const files = readdirSync("fixtures", { recursive: true }).filter(
    (file) => /\.[jt]s$/.test(file) && isSupported(file),
  );
  const built = (file) => resolve(`built${index}`, file.replace(/ts$/, "js"));
  for (const file of files) {
    const { code } = transformFileSync(`fixtures/${file}`, {
      plugins: [plugin],
      presets: [["@babel/preset-typescript", { onlyRemoveTypeImports: false }]],
    });
    mkdirSync(dirname(built(file)), { recursive: true });
    writeFileSync(built(file), code.replace(/(from "\.[^"]*)"/g, '$1.js"'));
  }
  const inputs = files.filter((file) => file.includes("input."));
  for (const file of inputs) {
    const { actual, expected } = await import(built(file));
    assert.deepStrictEqual(await actual, expected, file);
  }
  console.log(`${inputs.length} fixtures pass through ${plugin}`);
}
