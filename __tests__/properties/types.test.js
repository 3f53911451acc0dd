const guards = require("../../dist/src/read/values/guards");
const shapes = require("../../dist/src/checker/shapes");
const { createProject } = require("../support/project");
const { compare } = require("../typed-programs/compare");

const folder = createProject({});
afterEach(() => jest.restoreAllMocks());

test("the reader, the checker and the public types agree on random programs", () => {
  const tally = {};
  expect([1, 2].flatMap((seed) => compare(folder, seed, 80, tally))).toEqual([]);
  // Neither `tsc` nor the reader may pass by refusing them all.
  expect(tally.programs).toBeGreaterThan(120);
  expect(tally["reader: right"]).toBeGreaterThan(30);
});

test("the comparison notices a reader that overlooks guards", () => {
  jest.spyOn(guards, "noteGuards").mockImplementation(() => {});
  expect(compare(folder, 1, 80).join()).toMatch(/with the checker, call \d gave/);
});

test("the comparison notices a checker route that takes private fields for public", () => {
  const { field } = shapes.Shapes.prototype;
  jest.spyOn(shapes.Shapes.prototype, "field").mockImplementation(function (symbol) {
    return { ...field.call(this, symbol), hidden: false };
  });
  expect(compare(folder, 1, 80).join()).toContain('"private"');
});
