const { expand } = require("enum-forward");
const { Initialisers } = require("../../dist/src/plan/initialisers");
const givenKeys = require("../../dist/src/plan/given-keys");
const js = require("../../dist/src/plan/js");
const nestedDefaults = require("../../dist/src/plan/nested-defaults");
const computed = require("../../dist/src/plan/structs/computed");
const copying = require("../../dist/src/plan/structs/copying");
const fieldKinds = require("../../dist/src/plan/structs/field-kinds");
const fieldRules = require("../../dist/src/plan/structs/field-rules");
const { Fold } = require("../../dist/src/plan/structs/fold");
const intoArguments = require("../../dist/src/plan/structs/into-arguments");
const keptItems = require("../../dist/src/plan/structs/kept-items");
const methods = require("../../dist/src/plan/structs/methods");
const { compare, FILENAME, HOSTS } = require("../struct-programs/compare");
const { filesOf, randomPrograms } = require("../struct-programs/generate");

test.each([
  ...HOSTS.map((host) => [host, 4]),
  ...["swc 1.15", "swc 1.16, version unknown", "text, for coverage"].map((host) => [host, 1]),
])("random structs behave like the plain implementation through %s", (host, files) => {
  for (let seed = 1; seed <= files; seed++) compare(randomPrograms(seed, 25), [host]);
});

test("the programs have chains that fold, and chains that do not", () => {
  const { declaring } = filesOf(randomPrograms(1, 25));
  const chainsIn = (text) => text.match(/T\d+s\.(builder|of)\(/g).length;
  const left = chainsIn(expand(declaring, { filename: FILENAME }).code) / chainsIn(declaring);
  expect(left).toBeGreaterThan(0.3);
  expect(left).toBeLessThan(0.75);
});

/** Replaces a function by one that gets the original first. */
function replace(owner, name, broken) {
  const original = owner[name];
  jest.spyOn(owner, name).mockImplementation((...args) => broken(original, ...args));
}

const FAULTS = {
  "`f` is pruned although it is a receiver": () =>
    replace(computed, "readComputed", (read, ...args) => ({ ...read(...args), isReceiver: false })),
  "`flag: false` gives way to `on`": () =>
    replace(fieldRules, "mergeRules", (merge, own, ...rest) => {
      const kept = [...own].filter(([name, { value }]) => name !== "flag" || value.value);
      return merge(new Map(kept), ...rest);
    }),
  "an interface that extends Array is no array": () =>
    replace(fieldKinds, "kindOf", (kindOf, type, ...rest) =>
      type.kind === "object" ? undefined : kindOf(type, ...rest),
    ),
  "a nested default is lost behind a type argument": () =>
    replace(nestedDefaults, "nestedDefault", (find, context, type, ...rest) =>
      type.typeArguments?.length ? undefined : find(context, type, ...rest),
    ),
  "initialisers are ignored": () => replace(Initialisers.prototype, "of", () => undefined),
  "`from` collects what was collected": () =>
    replace(keptItems, "mergeCollected", () => {
      const [kept, added, collect] = ["kept", "added", "collect"].map((name) => ({ name }));
      const all = js.array([kept, added].map(js.read).map(js.spread));
      return js.arrow([kept, added, collect], js.call(js.read(collect), all));
    }),
  "`from` drops the prototype": () =>
    replace(copying, "readCopying", () => ({ keepsObject: false, inherited: new Map() })),
  "`all` does not convert its items": () => replace(intoArguments, "itemConverter", () => undefined),
  "an optional key of `defaults` is taken for certain": () =>
    replace(
      givenKeys,
      "givenKeys",
      (read, ...args) =>
        new Map([...read(...args)].map(([name, key]) => [name, { ...key, optional: false }])),
    ),
  "`pipe` is left out": () => replace(methods, "pipeMethod", (make) => ({ ...make(), key: "other" })),
  "a fold runs its values in the order of the keys": () =>
    jest.spyOn(Fold.prototype, "canEvaluateInPlace").mockReturnValue(true),
};

describe("the comparison notices when", () => {
  afterEach(() => jest.restoreAllMocks());

  test.each(Object.keys(FAULTS))("%s", (fault) => {
    FAULTS[fault]();
    // A flag that should be none has no `maybe` setter, so that fault shows at build time.
    const differs = (seed) => {
      try {
        compare(randomPrograms(seed, 5), ["text"]);
        return false;
      } catch (error) {
        return /^text differs|no field or setter/.test(error.message);
      }
    };
    const seed = Array.from({ length: 200 }, (_, index) => index).find(differs);
    expect(seed).toBeDefined();
    jest.restoreAllMocks();
    compare(randomPrograms(seed, 5), ["text"]);
  });
});
