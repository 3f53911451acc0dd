const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { equalHosts, ROOT } = require("../support/hosts");
const { runFile } = require("../support/run");

const documented = readFileSync(join(ROOT, "docs/from-rust.md"), "utf8")
  .split(/^## /m)
  .slice(1)
  .flatMap((section) => {
    const [crate, , , , ...rows] = section.trim().split("\n");
    return rows.map((row) => `${crate}: ${row.split(" | ")[0].slice(2)}`);
  });

describe.each(Object.keys(equalHosts))("through %s", (host) => {
  let rows;
  beforeAll(() => {
    rows = runFile(join(__dirname, "rows.ts"), equalHosts[host]).rows;
  });

  test("the page and the programs have the same rows", () => {
    expect(rows.map(([name]) => name)).toEqual(documented);
  });

  test("each program has its result", () => {
    const actual = Object.fromEntries(rows.map(([name, run]) => [name, run()]));
    expect(actual).toStrictEqual(Object.fromEntries(rows.map(([name, , expected]) => [name, expected])));
  });
});
