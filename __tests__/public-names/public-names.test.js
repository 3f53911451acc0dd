// A program that was written against a release keeps working, so a name in the list is never taken out.
const { publicNames } = require("./collect");
const listed = require("./names.json");

const actual = publicNames();
const missingFrom = (some, others) =>
  Object.entries(others).flatMap(([kind, names]) =>
    names.filter((name) => !some[kind]?.includes(name)).map((name) => `${kind}: ${name}`),
  );

test("the package has every name that is listed", () => {
  expect(missingFrom(actual, listed)).toEqual([]);
});

test("names.json lists every name that the package has", () => {
  expect(missingFrom(listed, actual)).toEqual([]);
});
