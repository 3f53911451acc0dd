const { readdirSync, readFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { inspect } = require("node:util");
const { expand } = require("enum-forward");
const { allHosts, equalHosts } = require("./support/hosts");
const { normalize } = require("./support/normalize");
const { runFile } = require("./support/run");

const FIXTURES = join(__dirname, "fixtures");
const files = readdirSync(FIXTURES, { recursive: true }).sort();

/** Where a host is known to stop short, for a reason that is not the expansion's. */
const EXCEPTIONS = {
  // SWC has lowered the namespace by then, so the plugin takes its self-contained form.
  "forwardCall/in-namespace": { unequal: true },
  // babel-plugin-macros fails on `import * as` before it calls the macro.
  "forwardCall/namespace-import": { unequal: true, skip: ["babel"] },
};

expect.addSnapshotSerializer({ test: (value) => typeof value === "string", serialize: (text) => text });

describe.each(
  files.filter((file) => /input\.\w+$/.test(file)).map((file) => [dirname(file), join(FIXTURES, file)]),
)("%s", (name, filename) => {
  const source = readFileSync(filename, "utf8");
  const { unequal = false, skip = [] } = EXCEPTIONS[name] ?? {};

  test.each(Object.keys(allHosts).filter((host) => !skip.includes(host)))(
    "gives the expected result through %s",
    async (host) => {
      const { actual, expected } = runFile(filename, allHosts[host]);
      expect(expected).toBeDefined();
      expect(await actual).toStrictEqual(expected);
    },
  );

  if (!unequal) {
    test("expands alike on every host", () => {
      const [first, ...others] = Object.values(equalHosts).map((host) => normalize(host(source, filename)));
      for (const other of others) expect(other).toBe(first);
    });
  }

  test("snapshot", async () => {
    const sections = files
      .filter((file) => dirname(file) === name)
      .flatMap((file) => {
        const text = readFileSync(join(FIXTURES, file), "utf8");
        return [
          `// ----- ${file}`,
          text,
          "// ----- output",
          expand(text, { filename: join(FIXTURES, file) }).code,
        ];
      });
    const result = inspect(await runFile(filename, equalHosts.text).actual, {
      depth: null,
      breakLength: 110,
    });
    expect([...sections, "// ----- result", result].join("\n")).toMatchSnapshot();
  });
});
