const { existsSync, readdirSync, readFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { preProcessFile } = require("typescript");
const { ROOT } = require("./support/hosts");

const files = ["src", "swc-plugin/guest"].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => join(ROOT, folder, name)),
);

/** Those of types too. */
function importsOf(file) {
  return preProcessFile(readFileSync(file, "utf8"))
    .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
    .map(({ fileName }) => join(dirname(file), fileName))
    .flatMap((stem) => [`${stem}.ts`, join(stem, "index.ts")].find(existsSync) ?? []);
}

test("no module imports itself, directly or through others", () => {
  const imports = new Map(files.map((file) => [file, importsOf(file)]));
  const cyclic = files.filter((start) => {
    const reached = new Set(imports.get(start));
    for (const file of reached) for (const next of imports.get(file) ?? []) reached.add(next);
    return reached.has(start);
  });
  expect([...imports.values()].flat().length).toBeGreaterThan(1000);
  expect(cyclic).toEqual([]);
});
