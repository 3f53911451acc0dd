const { join } = require("node:path");
const { equalHosts } = require("./support/hosts");
const { createProject, writeFiles } = require("./support/project");
const { runModule } = require("./support/run");

const THROWS = Symbol("throws");
const VALUES = '{ kind: "a"; value: 1 } | { kind: "b"; value: 2 }';
const NAMED = '{ type: "a"; a: 1 } | { type: "b"; b: 2 }';
const forward = "forwardCall(x, p => p)";

describe.each(Object.keys(equalHosts))("through %s", (host) => {
  function expandWithTypes(types, call) {
    const folder = createProject({ "types.ts": types });
    const filename = join(folder, "input.ts");
    const source = `import { forwardCall, match, asDyn, builder } from "enum-forward/macro";\nimport { K, type T } from "./types";\nexport const run = (x: T) => ${call};`;
    const expand = () => equalHosts[host](source, filename);
    return { folder, expand, load: (code) => runModule(code, filename, equalHosts[host]).run };
  }

  test.each([
    ["the same layout", VALUES, forward, { kind: "c", value: 3 }, 3],
    ["a tag alone", VALUES, forward, { kind: "c" }, THROWS],
    ["another layout", VALUES, "asDyn(x)", { kind: "c", payload: 3 }, THROWS],
    ["a field named after the tag", NAMED, forward, { type: "c", c: 3 }, 3],
    ["no such field", NAMED, forward, { type: "c", value: 3 }, THROWS],
    [
      "its own payload",
      '{ type: "a"; x: 1 } | { type: "b"; y: 2 }',
      forward,
      { type: "c", z: 3 },
      { type: "c", z: 3 },
    ],
    ["a tuple", '["a", 1] | ["b", 2]', forward, ["c", 3], 3],
    [
      "no generic access",
      '{ kind: "File"; file: 1 } | { kind: "Url"; url: 2 }',
      forward,
      { kind: "c", c: 3 },
      THROWS,
    ],
    ["a payload among tags", '{ kind: "a" } | { kind: "b" }', forward, { kind: "c", value: 3 }, THROWS],
    ["a match without _", VALUES, "match(x, { a: () => 1, b: () => 2 })", { kind: "c", value: 3 }, THROWS],
    [
      "a match with _",
      VALUES,
      "match(x, { a: () => 1, _: rest => rest.kind })",
      { kind: "c", value: 3 },
      "c",
    ],
  ])("old output meets a new variant with %s", (_, union, call, added, expected) => {
    const { expand, load } = expandWithTypes(`export type T = ${union};`, call);
    const run = load(expand());
    if (expected === THROWS)
      expect(() => run(added)).toThrow(/^enum-forward\(unknown-tag\): .*clear the build cache.* c$/);
    else expect(run(added)).toEqual(expected);
  });

  test("old output survives a renumbered enum", () => {
    const types = (members) =>
      `export enum K { ${members} }\nexport type T = { kind: K.A } | { kind: K.B; value: 2 };`;
    const { folder, expand, load } = expandWithTypes(
      types("A, B"),
      `[${forward}, match(x, { [K.A]: () => "a", [K.B]: n => n })]`,
    );
    const old = expand();
    writeFiles(folder, { "types.ts": types("B, A") });
    expect([load(old)({ kind: 0, value: 2 }), load(old)({ kind: 1 })]).toEqual([
      [2, 2],
      [{ kind: 1 }, "a"],
    ]);
  });

  test("a new expansion sees an edit of the same size at once", () => {
    const { folder, expand, load } = expandWithTypes(
      "export interface T { a: 1; b: 2 }",
      "Object.keys(builder<T>().a(1).b(2).build())",
    );
    expect(load(expand())()).toEqual(["a", "b"]);
    writeFiles(folder, { "types.ts": "export interface T { b: 2; a: 1 }" });
    expect(load(expand())()).toEqual(["b", "a"]);
  });
});
