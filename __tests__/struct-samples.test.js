const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { deepStrictEqual } = require("node:assert");
const { equalHosts, ROOT } = require("./support/hosts");
const { createProject, inModules, tryCommand } = require("./support/project");
const { runFile } = require("./support/run");

const SAMPLES = join(__dirname, "checker/structs");
const names = readdirSync(SAMPLES);
const folder = createProject({
  ...Object.fromEntries(names.map((name) => [name, readFileSync(join(SAMPLES, name))])),
  "tsconfig.json": readFileSync(join(ROOT, "__tests__/fixtures/tsconfig.json")),
});

/** No expansion could give what these expect. */
const NO_ZERO_VALUE = [
  "default-arrow-this.ts",
  "nested-generic-fn.ts",
  ...names.filter((name) => name.startsWith("zero-")),
];
/** Only the checker can read their types. */
const NOT_IN_WASM = [
  "default-instancetype.ts",
  "default-mixin.ts",
  "default-returntype-class.ts",
  "from-getter-default.ts",
  "from-instancetype.ts",
  "from-returntype-class.ts",
  "instance-bound-method.ts",
  "zero-inferred-array-extra.ts",
  "zero-tuple-rest-end-inferred.ts",
];

function outcome(name, host) {
  try {
    const { actual, expected } = runFile(join(folder, name), equalHosts[host]);
    // Unlike `toEqual`, it tells an instance from a plain object, and an absent key from `undefined`.
    deepStrictEqual(actual, expected);
    return "right";
  } catch (error) {
    return /enum-forward\(([\w-]+)\)/.exec(error.message)?.[1] ?? error;
  }
}

describe.each(Object.keys(equalHosts))("through %s", (host) => {
  test.each(names)("%s", (name) => {
    const isUnreadable = host.startsWith("swc") && NOT_IN_WASM.includes(name);
    const wanted = NO_ZERO_VALUE.includes(name) ? "no-zero-value" : "right";
    expect(outcome(name, host)).toBe(isUnreadable ? "unknown-type" : wanted);
  });
});

test.each(["typescript-5", "typescript", "typescript-7"])("%s accepts the samples", (compiler) => {
  expect(tryCommand(process.execPath, [inModules(`${compiler}/bin/tsc`)], folder)).toMatchObject({
    output: "",
    status: 0,
  });
});
