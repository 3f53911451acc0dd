const { join } = require("node:path");
const { bin, version } = require("../../package.json");
const { ROOT } = require("../support/hosts");
const { createProject, runCli, tryCommand } = require("../support/project");

const IMPORT = 'import { builder, match } from "enum-forward/macro";\n';
const folder = createProject({
  "good/a.ts": `${IMPORT}// Kept.\nexport const point: object = builder<{ x: 1; y: 2 }>().y(2).x(1).build();\n`,
  "good/plain.js": "export {};",
  "bad/b.ts": `${IMPORT}builder<{ x: 1 }>().build();\n(d: "a" | "b") => match(d, { a: () => 1 });\n`,
  "bad/c.tsx": `${IMPORT}match(<p>,\n`,
  "node_modules/skipped/index.js": `${IMPORT}[match];`,
  "notes.txt": "",
});
const MAIN = join(ROOT, bin["enum-forward"]);
const cli = (args, env) => runCli(args, folder, env);

test("expand prints the file with its types and comments", () => {
  expect(cli(["expand", "good/a.ts"])).toMatchObject({
    status: 0,
    output: "// Kept.\nexport const point: object = { x: 1, y: 2 };\n",
  });
});

test("expand --diff shows the changes, in colour where that is wanted", () => {
  expect(cli(["expand", "--diff", "good/a.ts"]).stdout).toMatch(
    /^--- good\/a.ts\n.*\n@@ .*\n-import .*\n \/\/ Kept.\n-export .*\n\+export .*\n$/,
  );
  expect(cli(["expand", "good/a.ts", "--diff"], { FORCE_COLOR: "1", NO_COLOR: undefined }).stdout).toContain(
    "\x1b[32m+export const point",
  );
});

test("expand prints errors instead of a half-expanded file", () => {
  expect(cli(["expand", "bad/b.ts"])).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("missing-field"),
  });
});

test("check reports every error, with code frames", () => {
  const { status, stdout, stderr } = cli(["check"]);
  expect(stdout.match(/^\S+ enum-forward\([\w-]+\)/gm)).toEqual([
    "bad/b.ts:2:21 enum-forward(missing-field)",
    "bad/b.ts:3:28 enum-forward(missing-arm)",
    expect.stringMatching(/^bad\/c.tsx:.*syntax-error/),
  ]);
  expect(stdout).toContain("> 2 | builder<{ x: 1 }>().build();");
  expect(stdout).toMatch(/3 errors in 3 files with macros, of 4 checked.\n$/);
  expect([status, stderr]).toEqual([1, ""]);
});

test("check --json gives the same as data", () => {
  const { status, stdout } = cli(["check", "--json", "bad/b.ts", "good"]);
  expect(JSON.parse(stdout)).toMatchObject({
    files: 3,
    filesWithMacros: 2,
    errors: [
      { file: "bad/b.ts", line: 2, column: 21, endLine: 2, endColumn: 26, code: "missing-field" },
      { code: "missing-arm" },
    ],
  });
  expect([status, cli(["check", "good"]).status]).toEqual([1, 0]);
});

test("check shows progress on a terminal", () => {
  const inTerminal = [
    "-c",
    "import pty, sys; pty.spawn(sys.argv[1:])",
    process.execPath,
    MAIN,
    "check",
    "good",
  ];
  expect(tryCommand("python3", inTerminal, folder).stdout).toContain("Checking 2/2 good/plain.js");
});

test("--help and --version", () => {
  expect(cli(["--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("check [PATHS]") });
  expect(cli(["-v"]).stdout).toBe(`${version}\n`);
});

test.each([
  [[], "Name a command"],
  [["compile"], 'no command "compile"'],
  [["check", "--diff"], 'no flag "--diff"'],
  [["check", "--json=1"], "takes no value"],
  [["check", "--fix", "--no-checker"], "need the checker"],
  [["check", "nowhere"], 'no file or folder "nowhere"'],
  [["expand"], "exactly one file"],
  [["expand", "good"], "is a folder"],
  [["expand", "notes.txt"], "not a JavaScript or TypeScript file"],
])("%j names its mistake", (args, cause) => {
  expect(cli(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
});
