const fc = require("fast-check");
const order = require("../../dist/src/plan/placement/order");
const { compare } = require("../programs/compare");
const { programs } = require("../programs/generate");

test("random programs behave like the plain functions on every host", () =>
  fc.assert(
    fc.asyncProperty(programs, (source) => compare(source)),
    { seed: 1, numRuns: 150 },
  ));

test("the comparison notices a broken evaluation order", async () => {
  const broken = jest.spyOn(order, "needsTemporary").mockReturnValue(false);
  const { errorInstance } = await fc.check(
    fc.asyncProperty(programs, (source) => compare(source, ["text"])),
    { seed: 1, numRuns: 500, endOnFailure: true },
  );
  broken.mockRestore();
  expect(errorInstance.message).toMatch(/^text differs/);
});
