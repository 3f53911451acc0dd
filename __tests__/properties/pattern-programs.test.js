const { Compiler } = require("../../dist/src/plan/patterns/compile");
const checks = require("../../dist/src/plan/patterns/checks");
const model = require("../../dist/src/plan/patterns/model");
const operands = require("../../dist/src/plan/patterns/operands");
const steps = require("../../dist/src/plan/patterns/steps");
const switches = require("../../dist/src/plan/patterns/switches");
const { compareChains } = require("../pattern-programs/compare");
const { inModules } = require("../support/project");

test.each([
  ["text", 600],
  ["babel", 100],
  ["swc 1.16", 100],
  ["swc 1.15", 60],
  ["swc 1.16, plugin first", 60],
])("random chains behave like ts-pattern through %s", (host, count) => {
  const { chains, compiled } = compareChains({ count, seed: 1, hosts: [host] });
  expect(compiled / chains).toBeGreaterThan(0.75);
});

test("they do with the oldest release too", () => {
  const { compiled } = compareChains({
    count: 200,
    seed: 2,
    hosts: ["text"],
    directory: inModules("ts-pattern-5.0"),
  });
  expect(compiled).toBeGreaterThan(80);
});

/** Replaces a function by one that gets the original first. */
function replace(owner, name, broken) {
  const original = owner[name];
  jest.spyOn(owner, name).mockImplementation(function (...args) {
    return broken(original.bind(this), ...args);
  });
}

const FAULTS = {
  "a key is not looked for": () => replace(checks, "hasKey", () => checks.IS_OBJECT),
  "a guard is taken to change nothing": () => replace(model, "runsCode", () => false),
  "`-0` is taken for `0`": () =>
    replace(operands, "primitiveOf", (read, ...args) =>
      read(...args)?.value === 0 ? { value: 0 } : read(...args),
    ),
  "a switch takes `-0` for `0`": () =>
    replace(switches, "asSwitch", (find, ...args) => {
      const found = find(...args);
      return found && { ...found, tag: found.tag.kind === "conditional" ? found.tag.otherwise : found.tag };
    }),
  "a union forgets its selections": () =>
    replace(Compiler.prototype, "steps", (compile, list, values, options) =>
      compile(list, values, { ...options, commit: undefined }),
    ),
  "a literal subject is always taken apart": () => replace(steps, "needsOnly", () => true),
};

afterEach(() => jest.restoreAllMocks());

test.each(Object.keys(FAULTS))("the programs notice where %s", (name) => {
  FAULTS[name]();
  expect(() => compareChains({ count: 2000, seed: 1, hosts: ["text"] })).toThrow("the library");
});
