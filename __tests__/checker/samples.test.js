const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { equalHosts, ROOT } = require("../support/hosts");
const { createProject, inModules, runCli, tryCommand } = require("../support/project");
const { runFile } = require("../support/run");

const filesIn = (folder) => readdirSync(join(__dirname, folder)).map((name) => `${folder}/${name}`);
const [MISREAD, INFERRED] = [filesIn("misread"), filesIn("inferred")];
const WASM = ["swc 1.16", "swc 1.15"];

function copyOf(names) {
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(__dirname, name))]));
  return createProject({
    ...files,
    "tsconfig.json": readFileSync(join(ROOT, "__tests__/fixtures/tsconfig.json")),
  });
}

async function outcome(path, host) {
  try {
    const { actual, expected } = runFile(path, equalHosts[host]);
    expect(await actual).toEqual(expected);
    return "right";
  } catch (error) {
    return /enum-forward\(([\w-]+)\)/.exec(error.message)?.[1] ?? error;
  }
}

/** The rest are right without a checker too. */
const REFUSED = {
  "misread/augment-error.ts": "unsure-payload",
  "misread/companion-method-named-as-tag.ts": "unknown-type",
  "misread/construct-sig.ts": "unknown-type",
  "misread/discriminated-context.ts": "ambiguous-payload",
  "misread/guard-filter.ts": "unsure-payload",
  "misread/guard-union.ts": "unsure-payload",
  "misread/in-narrowing.ts": "unsure-payload",
  "misread/into-library-tuple.ts": "unsure-arguments",
  "misread/js-guard.js": "unsure-payload",
  "misread/js-type-fn.js": "unsure-payload",
  "misread/narrowed-exceptions.ts": "ambiguous-payload",
  "misread/overload-void.ts": "unknown-type",
  "misread/partial-key.ts": "unsure-payload",
  "misread/satisfies-wider.ts": "unsure-payload",
  "misread/this-type.ts": "unsure-payload",
  "inferred/computed-keys.ts": "unknown-type",
  "inferred/hook-without-return-type.ts": "unknown-type",
  "inferred/own-results.ts": "unknown-type",
  "inferred/schema.ts": "unknown-type",
};

describe("as they are written", () => {
  const folder = copyOf([...MISREAD, ...INFERRED]);

  test.each([...MISREAD, ...INFERRED])("%s is right in Node, and right or refused in Wasm", async (name) => {
    for (const host of Object.keys(equalHosts))
      expect([host, await outcome(join(folder, name), host)]).toEqual([
        host,
        (WASM.includes(host) && REFUSED[name]) || "right",
      ]);
  });

  test("check passes, and with --portable names just those that Wasm refuses", () => {
    expect(runCli(["check"], folder)).toMatchObject({ status: 0, stderr: "" });
    const { errors } = JSON.parse(runCli(["check", "--portable", "--json"], folder).stdout);
    expect([...new Set(errors.map(({ file }) => file))].sort()).toEqual(Object.keys(REFUSED).sort());
    expect(new Set(errors.map(({ code }) => code))).toEqual(new Set(["needs-checker"]));
  });
});

describe("after check --fix", () => {
  const mendable = Object.keys(REFUSED).filter((name) => !name.includes("into-library"));
  const folder = copyOf(mendable);
  beforeAll(() => expect(runCli(["check", "--fix"], folder)).toMatchObject({ status: 0, stderr: "" }));

  test.each(mendable)("%s is right in Wasm", async (name) => {
    for (const host of WASM) expect(await outcome(join(folder, name), host)).toBe("right");
  });

  test.each(["typescript-5", "typescript", "typescript-7"])("%s accepts them", (compiler) => {
    expect(tryCommand(process.execPath, [inModules(`${compiler}/bin/tsc`)], folder)).toMatchObject({
      output: "",
      status: 0,
    });
  });

  test("a second run changes nothing", () => {
    expect(JSON.parse(runCli(["check", "--fix", "--json"], folder).stdout)).toMatchObject({
      errors: [],
      fixed: [],
    });
  });
});
