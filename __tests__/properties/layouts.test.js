const { compareLayout, importsOf, memoryDisk, resolveIn, withCompiler } = require("../layouts/compare");
const { generateLayout } = require("../layouts/generate");

const COUNT = Number(process.env.LAYOUTS ?? 200);
const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1);

test.each(["typescript", "typescript-5"])("generated layouts resolve as in %s", (name) => {
  const ts = require(name);
  let total = 0;
  for (const seed of seeds(COUNT)) {
    const { compared, differences } = compareLayout(ts, generateLayout(seed));
    expect({ seed, differences }).toEqual({ seed, differences: [] });
    total += compared;
  }
  expect(total).toBeGreaterThan(COUNT * 4);
});

test("the comparison notices a compiler that is taken for another", () => {
  const mistaken = { ...require("typescript-5"), version: "6.0.0" };
  const differing = seeds(50).filter(
    (seed) => compareLayout(mistaken, generateLayout(seed)).differences.length > 0,
  );
  expect(differing.length).toBeGreaterThan(0);
});

test("a type file of the workspace that is taken away is missing", () => {
  const ts = require("typescript");
  let total = 0;
  for (const seed of seeds(COUNT / 4)) {
    const layout = withCompiler(generateLayout(seed), ts);
    for (const item of importsOf(ts, memoryDisk(layout), layout.main)) {
      const { found } = resolveIn(layout, item);
      if (!/\.ts$/.test(found) || found.includes("/node_modules/") || found === layout.main) continue;
      const files = { ...layout.files };
      delete files[found];
      const missing = [...resolveIn({ ...layout, files }, item).missing];
      expect({ seed, item, missing }).toMatchObject({ missing: expect.arrayContaining([found]) });
      total++;
    }
  }
  expect(total).toBeGreaterThan(COUNT / 4);
});
