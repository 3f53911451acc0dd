const fc = require("fast-check");
const order = require("../../dist/src/plan/placement/order");
const { compare } = require("../programs/compare");
const { programFiles } = require("../programs/generate");

test("random programs behave like the plain functions on every host", () =>
  fc.assert(
    fc.asyncProperty(programFiles, (source) => compare(source)),
    { seed: 1, numRuns: 25 },
  ));

test("the comparison notices a broken evaluation order", async () => {
  const broken = jest.spyOn(order, "needsTemporary").mockReturnValue(false);
  const { errorInstance } = await fc.check(
    fc.asyncProperty(programFiles, (source) => compare(source, ["text"])),
    { seed: 1, numRuns: 100, endOnFailure: true },
  );
  broken.mockRestore();
  expect(errorInstance.message).toMatch(/^text differs/);
});
