const {
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} = require("node:fs");
const { join } = require("node:path");
const { bin } = require("../../package.json");
const { ROOT } = require("../support/hosts");
const { createProject, inModules, runCli, tryCommand, writeFiles } = require("../support/project");
const { PIPE, shapes } = require("./installed");
const { eventually, start } = require("./processes");

const CLI = join(ROOT, bin["enum-forward"]);
const BUILD = ["build", "src", "--out-dir", "out"];
const MANIFEST = ".enum-forward-build.json";
const LABEL = `import { forwardCall } from "enum-forward/macro";
import type { Shape } from "../shapes.js";
export const size = (shape: Shape) => forwardCall(shape, text => text.length);
`;
const APP = { "src/shapes.ts": shapes(), "src/deep/label.ts": LABEL };

const read = (folder, name) => readFileSync(join(folder, name), "utf8");
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile())
    .sort();
const contentsOf = (folder) => Object.fromEntries(filesIn(folder).map((name) => [name, read(folder, name)]));

function built(files) {
  const folder = createProject({ ...APP, ...files });
  expect(runCli(BUILD, folder)).toMatchObject({ stderr: "", status: 0 });
  return folder;
}

test("expands the scripts, and copies the rest byte for byte", () => {
  const video = Buffer.from([0x47, 0x40, 0xff, 0xfe, 0x80, 0x00]);
  const folder = createProject({
    ...APP,
    "src/video.ts": video,
    "src/notes.md": LABEL,
    "src/run.sh": "echo",
    "src/node_modules/other/index.ts": LABEL,
    "src/deep/wide.ts": Buffer.from(`\uFEFF${LABEL}`, "utf16le"),
    "src/deep/loop": { linkTo: ".." },
    "src/linked.json": { linkTo: "../data.json" },
    "data.json": "[1]",
  });
  chmodSync(join(folder, "src/run.sh"), 0o755);
  expect(runCli(BUILD, folder)).toMatchObject({
    output: "Built 8 files in out, with 8 changes.\n",
    status: 0,
  });
  expect(read(folder, "out/deep/label.ts")).toContain('case "File"');
  expect(read(folder, "out/deep/wide.ts")).toBe(read(folder, "out/deep/label.ts"));
  expect(readFileSync(join(folder, "out/video.ts"))).toEqual(video);
  expect([read(folder, "out/notes.md"), read(folder, "out/linked.json")]).toEqual([LABEL, "[1]"]);
  expect(statSync(join(folder, "out/run.sh")).mode & 0o777).toBe(0o755);
});

test("a second build touches only what has changed, and removes only what the first wrote", () => {
  const folder = built({ "src/old/gone.ts": "", "out/mine.txt": "mine" });
  const { ino } = statSync(join(folder, "out/deep/label.ts"));
  rmSync(join(folder, "src/old"), { recursive: true });
  writeFiles(folder, { "src/old": "now a file" });
  expect(runCli(BUILD, folder).output).toBe("Built 4 files in out, with 2 changes.\n");
  expect(filesIn(join(folder, "out"))).toEqual([
    MANIFEST,
    "deep/label.ts",
    "enum-forward-types.ts",
    "mine.txt",
    "old",
    "shapes.ts",
  ]);
  expect(statSync(join(folder, "out/deep/label.ts")).ino).toBe(ino);
});

test("a changed file is replaced, not written in place", () => {
  const folder = built();
  const { ino } = statSync(join(folder, "out/shapes.ts"));
  runCli(BUILD, writeFiles(folder, { "src/shapes.ts": shapes(PIPE) }));
  expect(statSync(join(folder, "out/shapes.ts")).ino).not.toBe(ino);
});

test("after a macro error or a syntax error, every error is shown and nothing is written", () => {
  const folder = built();
  const before = contentsOf(join(folder, "out"));
  writeFiles(folder, {
    "src/shapes.ts": shapes(PIPE),
    "src/a.ts":
      'import { match } from "enum-forward/macro";\nexport const f = (x: "a" | "b") => match(x, { a: () => 1 });',
    "src/deep/b.ts": `${LABEL}const broken = 1 +* 2;`,
  });
  expect(runCli(BUILD, folder)).toMatchObject({
    stderr: expect.stringMatching(
      /src\/a\.ts:2:\d+ .*missing-arm[^]*b\.ts:4:\d+ .*syntax-error[^]*2 errors\. Nothing was written/,
    ),
    status: 1,
  });
  expect(contentsOf(join(folder, "out"))).toEqual(before);
});

test.each([
  ["the sources themselves", {}, "src", "overlaps the sources"],
  ["a folder inside them", {}, "src/out", "overlaps the sources"],
  ["a folder around them", {}, ".", "overlaps the sources"],
  ["a link to them", { out: { linkTo: "src" } }, "out/new", "overlaps the sources"],
  [
    "a folder with a link to them",
    { "out/deep": { linkTo: "../src/deep" } },
    "out",
    "leads out of the output",
  ],
  [
    "a folder that they link to",
    { "out/a.ts": "", "src/more": { linkTo: "../out" } },
    "out",
    "leads to the output",
  ],
  ["a folder with a file of the same name", { "out/shapes.ts": "mine" }, "out", "was not written by"],
  ["a folder with a file where a folder goes", { "out/deep": "mine" }, "out", "was not written by"],
  ["a folder with a folder where a file goes", { "out/shapes.ts/a": "mine" }, "out", "was not written by"],
  ["a file", { out: "mine" }, "out", "is not a folder"],
  ["a damaged list", { [`out/${MANIFEST}`]: "{" }, "out", "is damaged"],
  [
    "a list that names a source",
    { [`out/${MANIFEST}`]: '["../src/shapes.ts"]' },
    "out",
    "leads out of the output",
  ],
])("refuses to write into %s, and takes a new folder", (_, files, target, message) => {
  const folder = createProject({ ...APP, ...files });
  const before = contentsOf(folder);
  expect(runCli(["build", "src", "--out-dir", target], folder)).toMatchObject({
    stderr: expect.stringContaining(message),
    status: 2,
  });
  expect(contentsOf(folder)).toEqual(before);
  expect(runCli(["build", "src", "--out-dir=fresh"], folder).status).toBe(0);
});

test.each([
  [["build", "src"], "`build` takes one folder and `--out-dir`"],
  [["build", "--out-dir", "out"], "`build` takes one folder and `--out-dir`"],
  [["build", "src", "--out-dir"], "takes a folder"],
  [["build", "src", "--out-dir", "--watch"], "takes a folder"],
  [["build", "src/shapes.ts", "--out-dir", "out"], 'There is no folder "src/shapes.ts"'],
  [BUILD, 'Rename "src/enum-forward-types.ts"'],
])("%j is refused", (args, message) => {
  const folder = createProject({ ...APP, "src/enum-forward-types.ts": "" });
  expect(runCli(args, folder)).toMatchObject({ stderr: expect.stringContaining(message), status: 2 });
  expect(existsSync(join(folder, "out"))).toBe(false);
});

test("a name with a backslash is refused, not left out", () => {
  const folder = createProject(APP);
  writeFileSync(join(folder, "src/a\\b.txt"), "");
  expect(runCli(BUILD, folder)).toMatchObject({ stderr: expect.stringContaining("Rename it"), status: 2 });
  renameSync(join(folder, "src/a\\b.txt"), join(folder, "src/ab.txt"));
  expect(runCli(BUILD, folder).status).toBe(0);
});

test("shows progress on a terminal, and clears it", () => {
  const folder = createProject({ ...APP, "terminal.cjs": "process.stderr.isTTY = true;" });
  const { stderr } = tryCommand(process.execPath, ["-r", "./terminal.cjs", CLI, ...BUILD], folder);
  expect(stderr.split("\r\x1b[K")).toEqual([
    "",
    "Building 1/2 src/deep/label.ts",
    "Building 2/2 src/shapes.ts",
    "",
  ]);
});

test("--watch follows edits, new and removed files, and a type file outside the tree that comes late", async () => {
  const folder = createProject({ "src/label.ts": LABEL });
  const watcher = start([CLI, ...BUILD, "--watch"], folder);
  await eventually(() => expect(watcher.output).toContain("Watching"));
  expect(watcher.output).toContain("Nothing was written");
  writeFiles(folder, { "shapes.ts": shapes() });
  await eventually(() => expect(read(folder, "out/label.ts")).toContain(".url"));
  writeFiles(folder, { "shapes.ts": shapes(PIPE), "src/new/a.ts": "// new" });
  await eventually(() => expect(read(folder, "out/label.ts")).toContain(".pipe"));
  await eventually(() => expect(read(folder, "out/new/a.ts")).toBe("// new"));
  rmSync(join(folder, "src/label.ts"));
  await eventually(() => expect(filesIn(join(folder, "out"))).toEqual([MANIFEST, "new/a.ts"]));
});

test("every way to name the entry for patterns leads to ts-pattern", () => {
  const naming = (from) => ({
    "passed-on.ts": `export type { P } from "${from}";\nexport type A = import("${from}").P.Pattern<1>;`,
    "ambient.d.ts": `import type { P } from "${from}";\nexport type B = P.Pattern<1>;`,
  });
  const folder = createProject({});
  writeFiles(join(folder, "src"), naming("enum-forward/pattern.macro"));
  expect(runCli(BUILD, folder).status).toBe(0);
  expect(contentsOf(join(folder, "out"))).toEqual({
    ...naming("ts-pattern"),
    [MANIFEST]: expect.any(String),
  });
});

describe("the copy of the types", () => {
  const FROM = '"enum-forward/macro"';
  const USERS = {
    "src/named.ts": `import { type Enum as E } from ${FROM};\nexport type A = E<{ A: 1 }>;\nexport const text = ${FROM};`,
    "src/whole.ts": `import type * as m from ${FROM};\nexport type B = m.TagOf<{ kind: "b" }>;`,
    "src/inline.ts": `export type C = import(${FROM}).Builder<{ c: 1 }>;`,
    "src/single.ts": 'import b from "enum-forward/builder.macro";\nexport type B = typeof b;',
    "src/passed-on.ts": `export type { Loaded } from ${FROM};`,
    "src/ambient.d.ts": `import type { Cascade } from ${FROM};\nexport type D = Cascade<{}>;`,
    "src/common.cts": `import type { PayloadOf } from ${FROM};\nexport type E = PayloadOf<{ kind: "e"; value: 1 }>;`,
    "src/documented.js": `/** @import { Enum } from ${FROM} */\n/** @type {import(${FROM}).TagOf<Enum<{ F: 1 }>>} */\nexport const f = "F";`,
  };

  test.each([
    ["each way to import a type", USERS],
    [
      "a namespace that is passed on",
      {
        "src/all.ts": `import type * as m from ${FROM};\nexport type { m };`,
        "src/user.ts": 'import type { m } from "./all.js";\nexport type A = m.Loaded<{ a?: 1 }, "a">;',
      },
    ],
    ["every type at once", { "src/all.ts": `export type * from ${FROM};` }],
  ])("serves %s", (_, files) => {
    const compilerOptions = {
      module: "node16",
      lib: ["es2015"],
      types: [],
      strict: true,
      checkJs: true,
      noEmit: true,
      noUnusedLocals: true,
      noUnusedParameters: true,
    };
    const folder = built({
      ...files,
      "package.json": '{ "type": "module" }',
      "tsconfig.json": JSON.stringify({ compilerOptions, include: ["out"] }),
    });
    const { output, status } = tryCommand(
      process.execPath,
      [inModules("typescript/bin/tsc"), "--listFiles"],
      folder,
    );
    expect([status, output.match(/.*(error|dist\/src\/api).*/g)]).toEqual([0, null]);
  });

  test("holds only what is used, and a string is no import", () => {
    const folder = createProject({ "src/named.ts": USERS["src/named.ts"] });
    runCli(BUILD, folder);
    expect(read(folder, "out/named.ts")).toContain(`text = ${FROM}`);
    expect(read(folder, "out/enum-forward-types.ts")).toContain("type Enum<");
    expect(read(folder, "out/enum-forward-types.ts")).not.toContain("type Builder<");
  });
});
