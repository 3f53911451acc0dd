const { cpSync, readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { compare, compareFile } = require("../programs/compare");
const { drawFile, renderFile } = require("../programs/files");
const { ROOT } = require("../support/hosts");
const { createProject } = require("../support/project");

test.each([0, 1, 2, 3, 4, 5])(
  "random programs behave like the plain functions on every host: file %i",
  async (index) => {
    await compareFile(drawFile(1, index, 40));
  },
);

/** The text writer of a copy of the built engine, with one edit made in it. */
function engineWith(file, right, wrong) {
  const folder = createProject({});
  cpSync(join(ROOT, "dist/src"), folder, { recursive: true });
  const code = readFileSync(join(folder, file), "utf8");
  expect(code).toContain(right);
  writeFileSync(join(folder, file), code.replace(right, wrong));
  const { expand } = require(folder);
  return (source, filename) => expand(source, { filename }).code;
}

// prettier-ignore
test.each([
  ["operands that are not held", "placement/order.js", ": !isInert(context, node)", ": false"],
  ["a method called through `.call`", "placement/hoisting.js", "const apply =", 'return js.invoke(method, "call", receiver, ...args); const apply ='],
  ["a result assigned before an iterator has closed", "placement/lowerer.js", 'types.has("ForOfStatement")', "false"],
  ["a result awaited before an iterator has closed", "placement/lowerer.js", "owner?.async === true", "false"],
  ["a `this` parameter taken for the payload", "callback.js", 'pattern.name !== "this"', "true"],
  ["a key converted after its value", "placement/order.js", 'use === "key"', "false"],
  ["a result called as a method", "placement/place.js", 'result.kind === "copy"', "false"],
])("the programs catch %s", async (_, file, right, wrong) => {
  const hosts = { faulty: engineWith(join("plan", file), right, wrong) };
  const search = async () => {
    for (let index = 0; index < 60; index++) {
      const { drawn, inNamespaces } = drawFile(1, index, 40);
      await compare(renderFile(drawn, inNamespaces), hosts);
    }
  };
  await expect(search()).rejects.toThrow(/^faulty differs/);
});
