const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { readerHosts } = require("../support/hosts");
const { normalize } = require("../support/normalize");
const { judge, Oracle, ts } = require("./oracle");

const inFolder = (name) => join(__dirname, "forms", name);
const READ = ["subjects.tsx", "types.ts", "jsdoc.js"].map(inFolder);
const REFUSED = inFolder("refused.ts");
const oracle = new Oracle([...READ, REFUSED]);

test("the samples are valid TypeScript", () => {
  expect(
    ts
      .getPreEmitDiagnostics(oracle.program)
      .map(
        (found) =>
          `${found.file?.text.slice(found.start, found.start + 60)}: ${ts.flattenDiagnosticMessageText(found.messageText, " ")}`,
      ),
  ).toEqual([]);
});

test.each(READ)("every form in %s is read as the checker reads it", (file) => {
  const verdicts = judge(oracle, file);
  if (process.env.SHOW_ORACLE) console.log(file, verdicts.length);
  expect(verdicts.length).toBeGreaterThan(10);
  expect(verdicts.filter(({ verdict }) => verdict !== "right")).toEqual([]);
});

test.each(READ)("%s expands alike on every host", (file) => {
  const [first, ...others] = Object.values(readerHosts).map((host) =>
    normalize(host(readFileSync(file, "utf8"), file)),
  );
  for (const other of others) expect(other).toBe(first);
});

test("what takes a checker is refused, not guessed", () => {
  const verdicts = judge(oracle, REFUSED);
  expect(verdicts.length).toBeGreaterThan(10);
  expect(verdicts.filter(({ verdict }) => verdict !== "refused")).toEqual([]);
});
