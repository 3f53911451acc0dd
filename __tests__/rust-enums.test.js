const { join } = require("node:path");
const { expand } = require("enum-forward");
const { errorFrom } = require("./support/errors");
const { equalHosts } = require("./support/hosts");
const { createProject, inModules, runCli, tryCommand, writeFiles } = require("./support/project");
const { runFile, runModule } = require("./support/run");

const CONFIG = JSON.stringify({
  compilerOptions: { strict: true, types: [], skipLibCheck: true, noEmit: true, module: "preserve" },
});
const filename = join(createProject({ "tsconfig.json": CONFIG }), "input.ts");
const HEAD = `import { asDyn, defineEnum, forwardCall, match, type Enum } from "enum-forward/macro";
type Reply = { Ok: number } | { Err: string } | "Pending";
type Store = Enum<{ Disk: Disk; Cache: Disk }, "Off">; class Disk {} enum Dir { North, South }
const same = <T,>(value: T) => value; const ok = { Ok: 1 } as Reply;
`;
const run = (host, body) => runModule(equalHosts[host](HEAD + body, filename), filename);
const define = (type, options) => `export const E = defineEnum<${type}>()({ ${options} });`;

/** The code, the text that it points at, a part of its message, the source, and the edit that the message suggests. */
const MISTAKES = [
  [
    "not-a-union",
    "ok, {",
    "{ keyed: true }",
    "match(ok, { Ok: n => n, _: () => 0 });",
    ["});", "}, { keyed: true });"],
  ],
  ["not-a-union", "ok)", "{ keyed: true }", "asDyn(ok);", ["ok)", "ok, { keyed: true })"]],
  [
    "not-a-union",
    "Reply>",
    "{ keyed: true }",
    define("Reply", 'derive: ["is"]'),
    ["derive", "keyed: true, derive"],
  ],
  [
    "not-a-union",
    "x, {",
    'the keys "A", "B"',
    "(x: { A: 1; B?: 2 }) => asDyn(x, { keyed: true });",
    ["?: 2", "?: never"],
  ],
  ["not-a-union", "x, {", "may lack", "(x: { A?: 1 }) => asDyn(x, { keyed: true });", ["A?", "A"]],
  [
    "not-a-union",
    "x, {",
    "not a plain object",
    "(x: { A: 1 } | [1]) => asDyn(x, { keyed: true });",
    ["[1]", "{ B: [1] }"],
  ],
  [
    "not-a-union",
    "x, {",
    "index signature",
    "(x: { [k: string]: 1 }) => asDyn(x, { keyed: true });",
    ["[k: string]", "k"],
  ],
  [
    "unknown-type",
    "x, {",
    'variants: ["Ok", "Err"]',
    "(x: any) => asDyn(x, { keyed: true });",
    ["true", 'true, variants: ["Ok", "Err"]'],
  ],
  [
    "missing-arm",
    "{ Ok",
    '"Err", "Pending"',
    "(x: Reply) => match(x, { Ok: n => n }, { keyed: true });",
    ["=> n", "=> n, _: () => 0"],
  ],
  [
    "bad-option",
    "payload",
    "Remove one",
    "asDyn(ok, { keyed: true, payload: false });",
    [", payload: false", ""],
  ],
  [
    "no-payload",
    '"toFixed"',
    '"Pending"',
    define('{ A: 1 } | "Pending"', 'keyed: true, methods: ["toFixed"]'),
    ['"Pending"', "{ Pending: 2 }"],
  ],
  ["bad-option", "ignoreCase", '"parse"', define("Dir", "ignoreCase: true, derive: []"), ["[]", '["parse"]']],
  [
    "bad-option",
    "yes",
    "`true` or `false`",
    `const yes = true; ${define("Dir", "generic: yes")}`,
    [": yes", ": true"],
  ],
  [
    "unknown-arm",
    "West",
    '"West"',
    define("Dir", 'derive: ["parse"], aliases: { West: ["w"] }'),
    ["West", "South"],
  ],
  [
    "name-collision",
    '"n"] }',
    '"n"',
    define("Dir", 'derive: ["parse"], aliases: { North: ["n"], South: ["n"] }'),
    ['"n"] }', '"s"] }'],
  ],
  [
    "name-collision",
    '"NORTH"',
    '"north"',
    define("Dir", 'derive: ["parse"], ignoreCase: true, aliases: { 1: ["NORTH"] }'),
    ["ignoreCase: true, ", ""],
  ],
  [
    "name-collision",
    '"parse"',
    "`ignoreCase`",
    define('"a" | "A"', 'derive: ["parse"], ignoreCase: true'),
    [", ignoreCase: true", ""],
  ],
  ["name-collision", '"name"]', '"name"', define('"name"', 'derive: ["new", "name"]'), ['"new", ', ""]],
  [
    "name-collision",
    '"is"',
    '"isA"',
    `enum Two { a, A } ${define("Two, typeof Two", 'derive: ["is"]')}`,
    ["a, A", "a, B"],
  ],
  [
    "bad-call",
    "{ N",
    "several values",
    define("Dir, { N: Dir }", 'derive: ["is"]'),
    ["{ N: Dir }", "typeof Dir"],
  ],
  ["bad-call", "{ 1", "not a name", define("Dir, { 1: Dir.North }", 'derive: ["is"]'), ["{ 1:", "{ One:"]],
  [
    "bad-option",
    "() => D",
    "`satisfies`",
    `const D: { n?: number } = { n: 1 }; ${define("Enum<{ A: { n: number } }>", 'derive: ["new"], defaults: { A: () => D }')}`,
    [": { n?: number } = { n: 1 }", " = { n: 1 } satisfies { n?: number }"],
  ],
  [
    "no-zero-value",
    '"values"',
    "`Disk`",
    define("Store", 'derive: ["values"]'),
    ["<Store>", '<Enum<{ N: number }, "Off">>'],
  ],
  ["unknown-arm", "Tape", '"Tape"', define("Store", "from: { Tape: Disk }"), ["Tape", "Cache"]],
  ["bad-option", "Off", "no payload", define("Store", "from: { Disk, Off: Date }"), [", Off: Date", ""]],
  [
    "bad-option",
    "A:",
    "more than its payload",
    define('{ kind: "A"; value: Disk; id: 1 }', "from: { A: Disk }"),
    ["A: Disk", ""],
  ],
  ["bad-option", "Disk }", "both", define("Store", "from: { Disk, Cache: Disk }"), [", Cache: Disk", ""]],
  [
    "bad-option",
    "new",
    "the class itself",
    define("Store", "from: { Disk: new Disk() }"),
    ["new Disk()", "Disk"],
  ],
];

test.each(MISTAKES)("%s at %s, saying %s", (code, at, part, body, [before, after]) => {
  const [first, ...others] = Object.keys(equalHosts).map((host) => errorFrom(() => run(host, body)));
  expect(first).toMatchObject({ code, line: 5, message: expect.stringContaining(part) });
  expect(first.at.slice(0, at.length)).toBe(at);
  for (const other of others) expect(other).toEqual(first);
  expect(() => run("text", body.replace(before, after))).not.toThrow();
});

describe.each(Object.keys(equalHosts))("through %s", (host) => {
  test("a keyed union of 250 variants expands", () => {
    const each = (make, between) => Array.from({ length: 250 }, (_, index) => make(index)).join(between);
    const call = `match(x, { ${each((i) => `V${i}: n => n + ${i}`, ",")} }, { keyed: true })`;
    const { all } = run(
      host,
      `type Wide = ${each((i) => `{ V${i}: number }`, "|")};
       function returned(x: Wide) { return ${call}; }
       function assigned(x: Wide) { const sum = ${call}; return sum; }
       export const all = (x: Wide) => [returned(x), assigned(x), x && ${call}, asDyn(x, { keyed: true })];`,
    );
    expect(all({ V249: 1 })).toEqual([250, 250, 250, 1]);
  });

  test("a member's name that nobody asked for gives way", () => {
    const { E } = run(
      host,
      `enum K { Open, open, Shut, tags }
       ${define("Enum<Record<K, { isShut(): string }>>", 'derive: ["new", "is", "tags"], methods: ["isShut"]')}`,
    );
    expect([E.isOpen, E.tags, E.isShut(E.Open({ isShut: () => "method" }))]).toEqual([
      undefined,
      [0, 1, 2, 3],
      "method",
    ]);
  });

  test("the fix for an instance of no listed class works", () => {
    const wrap = (classes) => run(host, define("Store", `from: { ${classes} }`)).E.from(new Date());
    expect(() => wrap("Disk")).toThrow(/unlisted-class.*List its class.* Date$/);
    expect(wrap("Disk, Cache: Date").kind).toBe("Cache");
  });
});

test("check --fix leaves a keyed call alone where a list of tags would lose what the type says", () => {
  const source = `${HEAD}type Done = { Ok: void; Err?: never } | { Ok?: never; Err: string };
    export const isOk = (done: Done) => match(same(done), { Ok: () => true, _: () => false }, { keyed: true });`;
  const folder = createProject({ "tsconfig.json": CONFIG, "a.ts": source });
  expect(runCli(["check", "--fix"], folder).output).toMatch(/needs-checker.*as in `x as Stack`/);
  const named = runModule(
    equalHosts["swc 1.16"](source.replace("same(done)", "same(done) as Done"), filename),
    filename,
  );
  expect(named.isOk({ Ok: undefined, Err: undefined })).toBe(true);
});

test("the checker gives the members of an enum the reader's names", () => {
  const { E } = run(
    "text",
    `enum One { Only = 7 } enum Twice { First = 3, Second = 3 } const all = same([One.Only, Twice.Second, Dir.South] as const);
     ${define("(typeof all)[number]", 'derive: ["name"]')}`,
  );
  expect([7, 3, 1].map(E.name)).toEqual(["Only", "First", "South"]);
});

test.each(["generic: true", "keyed: false"])("%s generates nothing", (option) => {
  const output = (more) =>
    expand(HEAD + define("Store", `derive: ["new", "is"], ${more}`), { filename }).code;
  expect(output(option)).toBe(output(""));
});

test.each(["name", "values", "parse"])("deriving %s gives that alone", (derive) => {
  const body = define("Dir", `derive: ["${derive}"]`);
  expect(Object.keys(run("text", body).E)).toEqual([derive]);
});

test("DynamoDB's AttributeValue is read in Node, and in the Wasm plugin after check --fix", () => {
  const source = `import type { AttributeValue } from "@aws-sdk/client-dynamodb";
    import { match } from "enum-forward/macro";
    
    function plain(value: AttributeValue): unknown {
      return match(value, {
        S: text => text,
        N: Number,
        B: bytes => bytes.length,
        BOOL: flag => flag,
        NULL: () => null,
        L: list => list.map(plain),
        M: map => Object.entries(map).map(([key, item]) => [key, plain(item)]),
        $unknown: ([name]) => name,
        _: () => "a set",
      }, { keyed: true });
    }
    
    export const actual = plain({ L: [{ S: "" }, { N: "1.5", S: undefined }, { B: new Uint8Array(2) }, { BOOL: false, B: undefined }, { NULL: true }, { M: { a: { SS: [] } } }, { $unknown: ["X", 1] }] });
    export const expected = ["", 1.5, 2, false, null, [["a", "a set"]], "X"];`;
  const folder = createProject({ "tsconfig.json": CONFIG, "a.ts": source });
  const expectRight = (host) => {
    const { actual, expected } = runFile(join(folder, "a.ts"), equalHosts[host]);
    expect(actual).toEqual(expected);
  };
  ["babel", "text"].forEach(expectRight);
  const inferred = source.replace("match(value,", "match(((v) => v)(value),");
  writeFiles(folder, { "a.ts": inferred });
  expectRight("text");
  expect(runCli(["check", "--fix"], folder).status).toBe(0);
  expect(tryCommand(process.execPath, [inModules("typescript-7/bin/tsc")], folder).output).toBe("");
  ["swc 1.16", "swc 1.15"].forEach(expectRight);
});
