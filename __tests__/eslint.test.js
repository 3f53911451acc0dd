const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { ESLint, Linter } = require("eslint");
const { parser } = require("typescript-eslint");
const plugin = require("enum-forward/eslint");
const { readerHosts, ROOT } = require("./support/hosts");
const { createProject, inModules, runCli, runNode, tryCommand, writeFiles } = require("./support/project");
const { runModule } = require("./support/run");

const TSCONFIG = JSON.stringify({
  compilerOptions: {
    strict: true,
    types: [],
    lib: ["es2022"],
    skipLibCheck: true,
    noEmit: true,
    module: "preserve",
  },
});
const SHAPE = '{ kind: "a"; value: number } | { kind: "b"; value: number }';
const IMPORT = 'import { match } from "enum-forward/macro";\n';
const HEAD = `${IMPORT}import type { Shape } from "./shape";\n`;
const ARMS = "{ a: (n) => n, b: (n) => -n }";
const OPTIONS = '{ tag: "kind", payload: { _: "value" }, variants: ["a", "b"] }';
const SOUND = `${HEAD}export const f = (x: Shape) => match(x, ${ARMS});\n`;
const MISSING_ARM = SOUND.replace(", b: (n) => -n", "");
const inferred = (rest = "") =>
  `${HEAD}const id = <T,>(x: T) => x;\nexport const f = (x: Shape) => match(id(x), ${ARMS}${rest});\n`;

const project = (files) =>
  createProject({ "tsconfig.json": TSCONFIG, "shape.ts": `export type Shape = ${SHAPE};`, ...files });
const shared = project({ "a.ts": SOUND });
const read = (folder, name) => readFileSync(join(folder, name), "utf8");

const asOneBlock = {
  preprocess: (text) => [{ text, filename: "0.ts" }],
  postprocess: (lists) => lists.flat(),
};

async function lint(text, { folder = shared, name = "a.ts", options = {}, fix = false } = {}) {
  const overrideConfig = [
    { files: ["**/*.ts"], languageOptions: { parser } },
    { files: ["**/*.page"], processor: asOneBlock },
    plugin.configs.recommended,
    { rules: { "enum-forward/expands": ["error", options] } },
  ];
  const eslint = new ESLint({ cwd: folder, overrideConfigFile: true, overrideConfig, fix });
  const [result] = await eslint.lintText(text, { filePath: name });
  return result;
}

const codesOf = ({ messages }) =>
  messages.map(({ message }) => /^enum-forward\((.*?)\)/.exec(message)?.[1] ?? message);
const essentials = ({ message, line, column, endLine, endColumn }) => ({
  message,
  line,
  column,
  endLine,
  endColumn,
});

describe("errors", () => {
  test("come from the unsaved text, also of a file that is not on disk", async () => {
    expect(codesOf(await lint(MISSING_ARM))).toEqual(["missing-arm"]);
    expect(codesOf(await lint(SOUND))).toEqual([]);
    expect(codesOf(await lint(inferred().replace("b:", "c:"), { name: "new.ts" }))).toEqual(["unknown-arm"]);
  });

  test.each([
    ["plain text", (text) => text],
    [
      "a byte-order mark, CRLF and emoji",
      (text) => `\uFEFF${text.replaceAll("\n", "\r\n").replaceAll("=> match", "=> /* 🦀 */ match")}`,
    ],
  ])("have the words and places that `check` gives, in %s", async (_, change) => {
    const text = change(
      `${MISSING_ARM}export const g = (x: Shape) => match(x, {\n  "{{message}}": () => 1,\n  _: () => 2 });`,
    );
    const folder = project({ "a.ts": text });
    const { errors } = JSON.parse(runCli(["check", "--json"], folder).stdout);
    expect(errors.map(({ code }) => code)).toEqual(["missing-arm", "unknown-arm"]);
    expect((await lint(text)).messages.map(essentials)).toEqual(errors.map(essentials));
  });

  test("are found with ESLint's own parser, also in text without a name", async () => {
    const text = `${IMPORT}export const f = (x) => match(x, { a: () => 1 }, { tag: false, variants: ["a", "b"] });`;
    expect(codesOf(await lint(text, { name: "a.js" }))).toEqual(["missing-arm"]);
    const messages = new Linter().verify(text, [plugin.configs.recommended]);
    expect(codesOf({ messages })).toEqual(["missing-arm"]);
  });

  test.each([
    ["the reader", SOUND],
    ["the checker", inferred()],
  ])("follow a saved change to a type that %s reads", async (_, text) => {
    const folder = project({ "a.ts": text });
    expect(codesOf(await lint(text, { folder }))).toEqual([]);
    writeFiles(folder, { "shape.ts": `export type Shape = ${SHAPE} | { kind: "c"; value: number };` });
    expect(codesOf(await lint(text, { folder }))).toEqual(["missing-arm"]);
  });

  test.each([
    ["the reader", SOUND],
    ["the checker", inferred()],
  ])("in a processor's block rest on the files beside its own, for %s", async (_, text) => {
    expect(codesOf(await lint(text, { name: "a.page" }))).toEqual([]);
    expect(codesOf(await lint(text.replace("b:", "c:"), { name: "a.page" }))).toEqual(["unknown-arm"]);
  });

  test("do not depend on a `?` in a folder's name", async () => {
    const text = `${IMPORT}export { match };`;
    expect(codesOf(await lint(text, { name: "why?raw&/a.ts" }))).toEqual(["not-called"]);
    expect(codesOf(await lint(text, { name: "why?/a.d.ts" }))).toEqual([]);
  });

  test("are not sought in a declaration file", async () => {
    expect(codesOf(await lint(`${IMPORT}export { match };`, { name: "a.d.ts" }))).toEqual([]);
  });
});

describe("options", () => {
  test("a call that needs the checker is an error only with `portable` or without the checker", async () => {
    expect(codesOf(await lint(inferred()))).toEqual([]);
    expect(codesOf(await lint(inferred(), { options: { portable: true } }))).toEqual(["needs-checker"]);
    expect(codesOf(await lint(inferred(), { options: { checker: false } }))).toEqual(["unknown-type"]);
  });

  test("a checker that cannot start is an error only with `portable`", async () => {
    const folder = project({ "tsconfig.json": '{ "extends": "./gone.json" }' });
    const text = `${IMPORT}export const f = (x: ${SHAPE}) => match(x, ${ARMS});`;
    expect(codesOf(await lint(text, { folder }))).toEqual([]);
    expect(codesOf(await lint(text, { folder, options: { portable: true } }))).toEqual(["no-checker"]);
  });

  test.each([
    [{ portabel: true }, /portabel/],
    [{ portable: "yes" }, /should be boolean/],
    [{ portable: true, checker: false }, /Remove `checker: false`/],
  ])("%j is refused", (options, message) => expect(lint(SOUND, { options })).rejects.toThrow(message));
});

describe("fixes", () => {
  const fixing = { options: { portable: true }, fix: true };

  test("free a call of the checker", async () => {
    const { output, messages } = await lint(inferred(), fixing);
    expect(messages).toEqual([]);
    expect(output).toBe(inferred(`, ${OPTIONS}`));
    const path = join(shared, "a.ts");
    expect(runModule(readerHosts.text(output, path), path).f({ kind: "b", value: 2 })).toBe(-2);
  });

  test("are those of `check --fix`, for nested calls and beside options that are there", async () => {
    const nested = `export const g = (x: Shape) =>\n  match(id(x), { a: () => match(id(x), ${ARMS}), b: () => 0 }, {\n    tag: "kind",\n  });\n`;
    const text = `\uFEFF${inferred()}${nested}`.replaceAll("\n", "\r\n");
    const folder = project({ "a.ts": text });
    expect(runCli(["check", "--fix"], folder).stdout).toContain("Fixed 3 calls");
    expect(await lint(text, fixing)).toMatchObject({ output: read(folder, "a.ts"), messages: [] });
  });

  test("mend a misread call without `portable`, and leave alone what was not reported", async () => {
    const text = `${inferred()}import type { Job } from "./job";\nexport const g = (x: Job) => match(x, { a: (v) => v });`;
    const folder = project({
      "job.ts": 'export interface Job { kind: "a" }',
      "more.ts": 'export {};\ndeclare module "./job" { interface Job { value: 1 } }',
      "a.ts": text,
    });
    expect(codesOf(await lint(text, { folder }))).toEqual(["misread"]);
    expect(await lint(text, { folder, fix: true })).toMatchObject({
      output: text.replace("v })", 'v }, { tag: "kind", payload: { _: "value" }, variants: ["a"] })'),
      messages: [],
    });
  });

  test("wait until the file's other errors are mended", async () => {
    const result = await lint(
      `${inferred()}export const g = (x: Shape) => match(x, { a: () => 1 });`,
      fixing,
    );
    expect(codesOf(result)).toEqual(["needs-checker", "missing-arm"]);
    expect(result.output).toBeUndefined();
  });

  test("are withheld where `tsc` would reject the result", async () => {
    const text = inferred(", {} satisfies Record<string, never>");
    const result = await lint(text, fixing);
    expect(result.output).toBeUndefined();
    expect(result.messages).toMatchObject([{ message: expect.stringContaining("as in `x as Stack`") }]);
  });
});

test("the engine loads with the first file that imports the macros", () => {
  const script = `
    const { Linter } = require("eslint");
    const { configs } = require("enum-forward/eslint");
    for (const text of ["export const a = 1;", ${JSON.stringify(IMPORT)}]) {
      new Linter().verify(text, [configs.recommended], "a.js");
      const loaded = Object.keys(require.cache).filter((path) => /dist.src|@babel|node_modules.typescript/.test(path));
      console.log(JSON.stringify(loaded.map((path) => require("node:path").basename(path))));
    }`;
  const [before, after] = runNode(["-e", script], shared)
    .stdout.trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(before).toEqual(["index.js", "rule.js", "macro-module.js"]);
  expect(after).toContain("engine.js");
});

test("an ES module can import the plugin's parts by name", () => {
  const script = `
    import plugin, { configs, meta, rules } from "enum-forward/eslint";
    console.log(meta.name, Object.keys(rules).join(), configs.recommended.plugins["enum-forward"] === plugin);`;
  expect(runNode(["--input-type=module", "-e", script], shared).stdout).toBe("enum-forward expands true\n");
});

describe("the configuration in the docs", () => {
  const page = read(ROOT, "docs/eslint.md");
  const configs = Object.fromEntries(
    [...page.matchAll(/^```js (.+)\n([^]*?)^```/gm)].map(([, name, code]) => [name, code]),
  );
  const eslint = (folder, ...args) =>
    tryCommand(process.execPath, [inModules("eslint/bin/eslint.js"), ...args], folder);

  test("reports an error from the command line", () => {
    const folder = project({
      "eslint.config.mjs": configs["eslint.config.mjs"],
      "a.ts": MISSING_ARM,
      "b.ts": inferred(),
    });
    const { status, output } = eslint(folder);
    expect(output).toMatch(
      /3:\d+ +error +enum-forward\(missing-arm\).* enum-forward\/expands\n\n✖ 1 problem/,
    );
    expect(status).toBe(1);
  });

  test("fixes a file with `portable`, which `tsc` then accepts", () => {
    const folder = project({
      "eslint.config.mjs": configs["portable/eslint.config.mjs"],
      "a.ts": inferred(),
    });
    expect(eslint(folder, "--fix")).toMatchObject({ status: 0, output: "" });
    expect(read(folder, "a.ts")).toBe(inferred(`, ${OPTIONS}`));
    expect(runNode([inModules("typescript-7/bin/tsc")], folder).output).toBe("");
  });
});
