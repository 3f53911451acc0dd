const { join } = require("node:path");
const { errorFrom } = require("./support/errors");
const { equalHosts } = require("./support/hosts");
const { createProject } = require("./support/project");
const { runModule } = require("./support/run");

const folder = createProject({
  "tsconfig.json": "{}",
  "far.ts": "export class Far { times = 3; label = '' }",
});
const filename = join(folder, "input.ts");
const HEAD = 'import { defineEnum, defineStruct, type Enum } from "enum-forward/macro";\n';

/** The code, a part of the message, the source, the edit that the message suggests, and the result after it. */
const REFUSED = [
  [
    "no-zero-value",
    "without arguments",
    `class Job { started = Date.now(); constructor(public name: string) {} }
     export const made = defineStruct<Job>()({ derive: ["default"] }).default();`,
    ["derive:", "fields: { started: { default: () => 1 } }, derive:"],
    { started: 1, name: "" },
  ],
  [
    "no-zero-value",
    "./far.ts",
    `import type { Far } from "./far";
     export const made = defineEnum<Enum<{ A: Far }>>()({ default: "A", defaults: { A: () => ({ label: "x" }) } }).default();`,
    ['label: "x"', 'label: "x", times: 1'],
    { kind: "A", value: { label: "x", times: 1 } },
  ],
  [
    "no-zero-value",
    "`Limits.default()` is meant",
    `interface Limits { max: number }
     const Limits = defineStruct<Limits>()({ derive: ["default"] });
     interface All { limits: Readonly<Limits> }
     export const made = defineStruct<{ limits: All["limits"] }>()({ derive: ["default"], }).default();`,
    ['["default"], }', '["default"], fields: { limits: { default: () => ({ max: 1 }) } } }'],
    { limits: { max: 1 } },
  ],
  [
    "bad-option",
    "Add the rule `collect`",
    `interface Page extends Array<string> { total: number }
     const S = defineStruct<{ page: Page }>()({ fields: { page: { repeat: "row" } } });
     export const made = S.builder().row("a").build().page.total;`,
    ['"row" }', '"row", collect: (rows: string[]) => Object.assign(rows, { total: rows.length }) }'],
    1,
  ],
];

describe.each(Object.keys(equalHosts))("through %s", (host) => {
  const run = (source) => runModule(equalHosts[host](HEAD + source, filename), filename).made;

  test.each(REFUSED)("%s, saying %s, goes away with its fix", (code, part, source, [before, after], made) => {
    expect(errorFrom(() => run(source))).toMatchObject({ code, message: expect.stringContaining(part) });
    expect(run(source.replace(before, after))).toEqual(made);
  });

  test("`defaults` fill in the element that `payload` names", () => {
    const source = `type Move = ["go", string, { steps: number; fast: boolean }];
      const Move = defineEnum<Move>()({ payload: 2, derive: ["new"], default: "go", defaults: { go: () => ({ fast: true }) } });
      export const made = [Move.go("a", { steps: 1 }), Move.default()];`;
    expect(run(source)).toEqual([
      ["go", "a", { steps: 1, fast: true }],
      ["go", "", { steps: 0, fast: true }],
    ]);
  });

  test("`from` keeps the class of a list, and a collection that is frozen", () => {
    const source = `class Rows extends Array<string> {}
      const S = defineStruct<{ rows: string[]; fixed: readonly number[] }>()({
        derive: ["from"],
        fields: { rows: { repeat: "row" }, fixed: { repeat: "number", collect: Object.freeze } },
      });
      const { rows, fixed } = S.from({ rows: Rows.of("a"), fixed: Object.freeze([1]) }).row("b").build();
      export const made = [rows instanceof Rows, rows.join(), Object.isFrozen(fixed)];`;
    expect(run(source)).toEqual([true, "a,b", true]);
  });
});
