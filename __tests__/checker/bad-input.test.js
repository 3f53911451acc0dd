const { cpSync, readdirSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { expand } = require("enum-forward");
const { errorFrom } = require("../support/errors");
const { equalHosts, readerHosts, ROOT } = require("../support/hosts");
const { createProject, inModules, runCli, tryCommand, writeFiles } = require("../support/project");
const { runModule } = require("../support/run");

const HEAD =
  'import { asDyn, defineStruct, match } from "enum-forward/macro";\nconst same = <T,>(x: T) => x;\n';
const INFERRED = `${HEAD}export const f = (x: "a" | "b") => match(same(x), { a: () => 1, b: () => 2 });`;
const SURE = INFERRED.replace("same(x)", "x");

describe("with no typescript installed", () => {
  // A copy of the package, since a link would lead back to the TypeScript beside it.
  const others = readdirSync(inModules("")).filter((name) => !/^(typescript|enum-forward|\.)/.test(name));
  const folder = createProject(
    {
      "a.ts": INFERRED,
      "sure.ts": SURE,
      ...Object.fromEntries(others.map((name) => [`node_modules/${name}`, { linkTo: inModules(name) }])),
    },
    tmpdir(),
  );
  for (const name of ["dist", "package.json"])
    cpSync(join(ROOT, name), join(folder, "node_modules/enum-forward", name), { recursive: true });
  const cli = (...args) =>
    tryCommand(process.execPath, ["node_modules/enum-forward/dist/src/cli/main.js", ...args], folder);

  test("check says what it could not do, and --portable proves nothing", () => {
    expect(cli("check", "sure.ts")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("not held against"),
    });
    expect(cli("check", "--portable", "sure.ts")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("(no-checker)"),
    });
  });

  test("a call that needs it says to install it, which mends that, unless it is too old", () => {
    expect(cli("expand", "sure.ts").status).toBe(0);
    expect(cli("expand", "a.ts").stderr).toMatch(/\(unknown-type\).*npm install --save-dev typescript/);
    writeFiles(folder, {
      "old/node_modules/typescript/package.json": '{ "version": "5.3.3" }',
      "old/a.ts": INFERRED,
    });
    expect(cli("expand", "old/a.ts").stderr).toMatch(/\(unknown-type\).*version 5.3.3 cannot be used/);
    writeFiles(folder, { "node_modules/typescript": { linkTo: inModules("typescript") } });
    expect(cli("expand", "a.ts")).toMatchObject({ status: 0, stdout: expect.stringContaining('case "a"') });
  });
});

test.each([
  ["is not JSON", "{ oops", "./tsconfig.json is not valid JSON"],
  ["extends a missing file", '{ "extends": "./gone.json" }', 'extends "./gone.json", which was not found'],
])("a tsconfig that %s is named, until it is mended", (_, config, cause) => {
  const folder = createProject({ "tsconfig.json": config });
  const filename = join(folder, "a.ts");
  expect(errorFrom(() => expand(INFERRED, { filename }))).toMatchObject({
    code: "unknown-type",
    message: expect.stringContaining(cause),
  });
  writeFiles(folder, { "tsconfig.json": '{ "compilerOptions": { "noSuchOption": 1 } }' });
  expect(expand(INFERRED, { filename }).code).toContain('case "a"');
});

test.each(["typescript", "typescript-7"])("%s takes a file that no tsconfig is above", (compiler) => {
  const folder = createProject(
    { "a.ts": INFERRED, "node_modules/typescript": { linkTo: inModules(compiler) } },
    tmpdir(),
  );
  expect(runCli(["expand", "a.ts"], folder)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('case "a"'),
  });
});

test("a wrong value for `checker` is refused", () => {
  expect(() => expand(INFERRED, { checker: "off" })).toThrow(/`checker` is "off"/);
});

describe("the fix that a message suggests works", () => {
  const folder = createProject({ "tsconfig.json": '{ "compilerOptions": { "types": [], "noEmit": true } }' });
  const filename = join(folder, "a.ts");
  const OBJECTS = '{ kind: "a"; value: 1 } | { kind: "b"; value: 2 }';
  const source = (type, call) => `${HEAD}type Stack = ${type};\nexport const f = (x: Stack) => ${call};`;
  const arms = "{ a: () => 1, b: () => 2 }";

  test.each([
    ["literals", '"a" | "b"', `match(same(x), ${arms}`, "{ tag: false }", "b"],
    [
      "objects",
      OBJECTS,
      `match(same(x), ${arms}`,
      '{ tag: "kind", payload: "value", variants: ["a", "b"] }',
      { kind: "b" },
    ],
    [
      "objects to forward",
      OBJECTS,
      "asDyn(same(x)",
      '{ tag: "kind", payload: "value", variants: ["a", "b"] }',
      { kind: "b", value: 2 },
    ],
    ["any", "any", `match(x, ${arms}`, "{ tag: false }", "b"],
  ])("for %s", (name, type, call, options, value) => {
    const { message } = errorFrom(() => readerHosts.text(source(type, `${call})`), filename));
    expect(message).toContain(`\`${options}\``);
    expect(message).toContain("`x as Stack`");
    const mended = [
      source(type, `${call}, ${options})`),
      ...(name === "any" ? [] : [source(type, `${call.replace("(x)", "(x) as Stack")})`)]),
    ];
    for (const text of mended)
      expect(runModule(equalHosts["swc 1.16"](text, filename), filename).f(value)).toBe(2);
    writeFiles(folder, Object.fromEntries(mended.map((text, at) => [`mended${at}.ts`, text])));
    expect(tryCommand(process.execPath, [inModules("typescript-7/bin/tsc")], folder).output).toBe("");
  });

  test("for a value that the reader cannot vouch for", () => {
    const run = (body) => () => runModule(equalHosts["swc 1.16"](HEAD + body, filename), filename).result;
    const guarded = (options) =>
      `export const result = ((x: { kind: "a" }) => "value" in x && asDyn(x${options}))({ kind: "a", value: 1 });`;
    expect(run(guarded(""))).toThrow(/unsure-payload.*add the option `payload`.*"value"$/);
    expect(run(guarded(', { payload: "value", tag: "kind", variants: ["a"] }'))()).toBe(1);
    expect(run(guarded(', { payload: "value" }'))()).toBe(1);
    const power = (into) =>
      `export const result = defineStruct<{ n: number }>()({ fields: { n: { into: ${into} } }, new: ["n"] }).new([2, 3]).n;`;
    expect(run(power("Math.pow"))).toThrow(/unsure-arguments.*as an arrow function/);
    expect(run(power("(a: number, b: number) => Math.pow(a, b)"))()).toBe(8);
  });
});
