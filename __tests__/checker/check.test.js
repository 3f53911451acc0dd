const { chmodSync, readdirSync, readFileSync, statSync } = require("node:fs");
const { join } = require("node:path");
const { equalHosts, readerHosts } = require("../support/hosts");
const { createProject, inModules, runCli, tryCommand, writeFiles } = require("../support/project");
const { runFile, runModule } = require("../support/run");

const CONFIG = JSON.stringify({
  compilerOptions: { strict: true, types: [], skipLibCheck: true, noEmit: true, module: "preserve" },
});
const HEAD =
  'import { asDyn, builder, forwardCall, match } from "enum-forward/macro";\nimport { get } from "./types";\n';
const types = (union) => `export const get = (x: unknown) => x as ${union};`;
const UNION = '{ kind: "a"; value: string } | { kind: "b"; b: string } | { kind: "c"; value: string }';
const OPTIONS = '{ tag: "kind", payload: { b: "b", _: "value" }, variants: ["a", "b", "c"] }';
const project = (files) => createProject({ "tsconfig.json": CONFIG, "types.ts": types(UNION), ...files });
const read = (folder, name) => readFileSync(join(folder, name), "utf8");
const errorsOf = (args, folder) => JSON.parse(runCli([...args, "--json"], folder).stdout).errors;
const tsc = (folder) => tryCommand(process.execPath, [inModules("typescript-7/bin/tsc")], folder);

test.each([
  ["_", '{ k: "_"; d: 1 } | { k: "a"; d: 2 }', "{ _: d => d, a: d => d }", '{ k: "_", d: 1 }', 1],
  ["null", '{ k: "null"; d: 1 } | { k: "a"; d: 2 } | null', "{ null: d => d, _: () => 0 }", "null", 0],
])("options that cannot know of the tag %s are reported and mended", (tag, union, arms, value, expected) => {
  const source = `${HEAD}export const actual = match(get(${value}), ${arms}, { tag: "k", payload: "d" });`;
  const folder = project({ "types.ts": types(union), "a.ts": source });
  const actualOn = (host) => runFile(join(folder, "a.ts"), host).actual;
  expect(actualOn(equalHosts.babel)).toBe(expected);
  expect(errorsOf(["check", "--portable"], folder)).toMatchObject([
    { code: "needs-checker", message: expect.stringContaining(`has the tag "${tag}"`) },
  ]);
  expect(runCli(["check", "--fix"], folder).status).toBe(0);
  expect(actualOn(equalHosts["swc 1.16"])).toBe(expected);
});

describe("a type that a file out of the reader's sight adds to", () => {
  const files = {
    "types.ts": 'export interface A { kind: "a" }\nexport interface Form { a: 1 }',
    "more.ts": 'export {};\ndeclare module "./types" { interface A { value: 1 } interface Form { b: 2 } }',
    "a.ts":
      'import { asDyn } from "enum-forward/macro";\nimport type { A } from "./types";\nexport const f = (x: A) => asDyn(x);',
    "b.ts":
      'import { builder } from "enum-forward/macro";\nimport type { Form } from "./types";\nexport const b = builder<Form>();',
  };

  test("is an error, which the suggested fixes mend", () => {
    const folder = project(files);
    expect(errorsOf(["check"], folder)).toMatchObject([
      {
        file: "a.ts",
        line: 3,
        code: "misread",
        message: expect.stringMatching(/payload of "a" is "value", not the variant itself.*--fix/),
      },
      {
        file: "b.ts",
        code: "misread",
        message: expect.stringMatching(/also has the field "b".*import the file/),
      },
    ]);
    expect(runCli(["check", "--no-checker"], folder).status).toBe(0);
    writeFiles(folder, { "b.ts": `import "./more";\n${files["b.ts"]}` });
    expect(runCli(["check", "--fix"], folder).status).toBe(0);
    expect(
      runModule(equalHosts.text(read(folder, "a.ts"), join(folder, "a.ts")), "a.ts").f({
        kind: "a",
        value: 1,
      }),
    ).toBe(1);
  });
});

test("without strictNullChecks, a subject that may be null is no finding", () => {
  const folder = project({
    "tsconfig.json": CONFIG.replace('"strict":true', '"strict":false'),
    "a.ts": `${HEAD}export const f = (x: ${UNION}) => match(x, { a: () => 1, _: () => 2 });`,
  });
  expect(errorsOf(["check", "--portable"], folder)).toEqual([]);
});

describe("--fix on an open union", () => {
  const LITERALS = '"a" | "b" | (string & {})';
  const OBJECTS = '{ kind: "a"; value: 1 } | { kind: "b"; value: 1 } | { kind: `z${string}`; payload: 2 }';
  const source = (union, arms, options = "") =>
    `${HEAD}const id = <T,>(x: T) => x;\nexport const f = (x: ${union}) => match(id(x), ${arms}${options});`;
  const UNLISTED = "{ a: () => 1, zz: v => v, _: () => 3 }";
  const CASES = [
    [LITERALS, UNLISTED, "{ tag: false }", "zz", "zz"],
    [LITERALS, "{ a: () => 1, _: () => 3 }", '{ tag: false, variants: ["a", "b"] }', "zz", 3],
    [
      OBJECTS,
      UNLISTED,
      '{ tag: "kind", payload: { a: "value", b: "value", _: "payload" } }',
      { kind: "zz", payload: 2 },
      2,
    ],
  ];
  const folder = project(
    Object.fromEntries(
      CASES.map(([union, arms], at) => [
        `${at}.ts`,
        source(union, arms, union === OBJECTS ? ', { tag: "kind" }' : ""),
      ]),
    ),
  );
  beforeAll(() => runCli(["check", "--fix"], folder));

  test.each(CASES.map((row, at) => [...row, at]))(
    "%s with %s gets %s",
    (union, arms, options, value, result, at) => {
      const text = read(folder, `${at}.ts`);
      expect(text).toBe(source(union, arms, `, ${options}`));
      const path = join(folder, `${at}.ts`);
      expect(runModule(readerHosts.text(text.replace(/import \{ get.*/, ""), path), path).f(value)).toBe(
        result,
      );
    },
  );
});

describe("--fix", () => {
  const CASES = [
    ["asDyn(get(0));", `asDyn(get(0), ${OPTIONS});`],
    ["asDyn((get(0)) /* ) */);", `asDyn((get(0)), ${OPTIONS} /* ) */);`],
    ["forwardCall(get(0)).trim();", `forwardCall(get(0), ${OPTIONS}).trim();`],
    [
      "forwardCall(\n  get(0),\n  s => s, // why\n);",
      `forwardCall(\n  get(0),\n  s => s, ${OPTIONS}, // why\n);`,
    ],
    ["asDyn(get(0), {});", `asDyn(get(0), ${OPTIONS});`],
    [
      "asDyn(get(0), {\n    optional: true,\n});",
      'asDyn(get(0), {\n    optional: true,\n    tag: "kind",\n    payload: { b: "b", _: "value" },\n    variants: ["a", "b", "c"],\n});',
    ],
    [
      "asDyn(get(0), { payload: false });",
      'asDyn(get(0), { payload: false, tag: "kind", variants: ["a", "b", "c"] });',
    ],
    [
      "match(get(0).kind, { a: () => 1, _: () => 2 });",
      'match(get(0).kind, { a: () => 1, _: () => 2 }, { tag: false, variants: ["a", "b", "c"] });',
    ],
    ['(x: "a") => match(x, { a: () => 1 });', '(x: "a") => match(x, { a: () => 1 });'],
  ];
  const ODD =
    '{ kind: "it\'s"; value: 1 } | { kind: "__proto__"; payload: 1 } | { kind: "\\"\\n"; value: 1 }';
  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
  const crlf = (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
  const UNMENDABLE = `${HEAD}asDyn(get(0));\nconst user = () => ({ id: 1 });\nbuilder<ReturnType<typeof user>>();`;
  const LATIN = Buffer.from(`${HEAD}// é\nasDyn(get(0));`, "latin1");
  const folder = project({
    ...Object.fromEntries(CASES.map(([before], at) => [`case${at}.ts`, HEAD + before])),
    "crlf.ts": crlf(HEAD + CASES[5][0]),
    "utf16.ts": utf16(HEAD + CASES[0][0]),
    "single.ts": `import { asDyn } from 'enum-forward/macro';\nconst get = (x: unknown) => x as ${ODD};\nasDyn(get(0));`,
    "unmendable.ts": UNMENDABLE,
    "latin.ts": LATIN,
  });
  let result;
  beforeAll(() => {
    chmodSync(join(folder, "case0.ts"), 0o755);
    result = runCli(["check", "--fix"], folder);
  });

  test.each(CASES.map((pair, at) => [...pair, at]))("keeps the formatting of %j", (_, after, at) => {
    expect(read(folder, `case${at}.ts`)).toBe(HEAD + after);
  });

  test("keeps the encoding, the line ends, the mode and the kind of quotes", () => {
    expect(read(folder, "crlf.ts")).toBe(crlf(HEAD + CASES[5][1]));
    expect(readFileSync(join(folder, "utf16.ts"))).toEqual(utf16(HEAD + CASES[0][1]));
    expect(statSync(join(folder, "case0.ts")).mode & 0o777).toBe(0o755);
    expect(read(folder, "single.ts")).toMatch(
      /payload: \{ \['__proto__'\]: 'payload', _: 'value' \}, variants: \[.*'it\\'s'/,
    );
    expect(tsc(folder).output).toBe("");
  });

  test("leaves a file that it cannot mend untouched, and says why", () => {
    expect(read(folder, "unmendable.ts")).toBe(UNMENDABLE);
    expect(readFileSync(join(folder, "latin.ts"))).toEqual(LATIN);
    expect(result.stdout).toMatch(/unmendable.ts:5:1 enum-forward\(needs-checker\).*Write the type out/);
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("latin.ts was not fixed") });
    expect(readdirSync(folder).filter((name) => name.endsWith(".tmp"))).toEqual([]);
  });

  test.each([
    ["a variant is added", `${UNION} | { kind: "d"; value: string }`],
    ["a variant is removed", UNION.replace(/ \| [^|]*$/, "")],
    ["a tag is renamed", UNION.replace('"c"', '"d"')],
    ["the tag's field is renamed", UNION.replaceAll("kind", "type")],
    ["one payload is renamed", UNION.replace("value", "payload")],
  ])("tsc refuses its options once %s", (_, union) => {
    const { status, stdout } = tsc(project({ "a.ts": read(folder, "case0.ts"), "types.ts": types(union) }));
    expect([status !== 0, stdout]).toEqual([true, expect.stringMatching(/^a\.ts\(3,/)]);
  });
});
