const { join } = require("node:path");
const { buildSync } = require("esbuild");
const { ROOT } = require("./support/hosts");

test("no module imports itself, directly or through others", () => {
  const entryPoints = ["src/**/*.ts", "swc-plugin/guest/main.ts"];
  const { inputs } = buildSync({
    absWorkingDir: ROOT,
    entryPoints,
    bundle: true,
    packages: "external",
    platform: "node",
    write: false,
    outdir: join(ROOT, ".tmp"),
    metafile: true,
  }).metafile;
  const cyclic = Object.keys(inputs).filter((start) => {
    const reached = new Set(inputs[start].imports.map(({ path }) => path));
    for (const path of reached) for (const next of inputs[path]?.imports ?? []) reached.add(next.path);
    return reached.has(start);
  });
  expect(Object.keys(inputs).length).toBeGreaterThan(50);
  expect(cyclic).toEqual([]);
});
