const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const { createProject, inModules, runNode, tryCommand, writeFiles } = require("../support/project");
const { eventually, start } = require("./processes");

const BUNDLE = join(__dirname, "bundle.mjs");
const shapes = (more = "") =>
  `export type Shape = { kind: "File"; file: string } | { kind: "Url"; url: string }${more};`;
const PIPE = ' | { kind: "Pipe"; pipe: string }';
const MAIN = `import { forwardCall } from "enum-forward/macro";
import type { Shape } from "./shapes";

function shout(shape: Shape): string {
  return forwardCall(shape, text => {
    if (text === "") throw new Error("empty");
    return text.toUpperCase();
  });
}
console.log(shout(JSON.parse(process.argv[2])));
`;
const run = (folder, value) =>
  tryCommand(process.execPath, ["--enable-source-maps", "out/main.js", JSON.stringify(value)], folder).output;

describe.each(["vite", "rollup", "webpack", "rspack", "esbuild"])("%s", (name) => {
  test("bundles the expansion alone, and maps an error to its line", () => {
    const folder = createProject({ "main.ts": MAIN, "shapes.ts": shapes(), "tsconfig.json": "{}" });
    runNode([BUNDLE, name], folder);
    expect(run(folder, { kind: "Url", url: "a" })).toBe("A\n");
    expect(run(folder, { kind: "Url", url: "" })).toMatch(/at \S+ \(.*main\.ts:6:\d+\)/);
    const bundle = readFileSync(join(folder, "out/main.js"), "utf8");
    expect(bundle).not.toMatch(/forwardCall|no-transform/);
    expect(bundle.length).toBeLessThan(2000);
  });

  test("compiles ts-pattern with the option, in a file that does not name this package", () => {
    const folder = createProject({
      "main.ts": `import { match, P } from "ts-pattern";
        console.log(match(JSON.parse(process.argv[2])).with({ url: P.select(P.string) }, (url) => url).otherwise(() => "none"));`,
    });
    runNode([BUNDLE, name], folder, { PLUGIN_OPTIONS: '{ "tsPattern": true }' });
    expect([run(folder, { url: "a" }), run(folder, { url: 1 })]).toEqual(["a\n", "none\n"]);
    expect(readFileSync(join(folder, "out/main.js"), "utf8")).not.toContain("@ts-pattern/matcher");
  });

  test("rebuilds when the type file alone changes, also after an error", async () => {
    const folder = createProject({ "main.ts": MAIN, "shapes.ts": shapes(), "tsconfig.json": "{}" });
    const watcher = start([BUNDLE, name, "watch"], folder);
    const edit = async (text, outcome) => {
      // A watcher may still be setting itself up when the build is reported.
      await sleep(700);
      watcher.output = "";
      writeFiles(folder, { "shapes.ts": text });
      await eventually(() => expect(watcher.output).toMatch(outcome));
    };
    await eventually(() => expect(watcher.output).toContain("built"));
    expect(run(folder, { kind: "Pipe", pipe: "p" })).toContain("unknown-tag");
    await edit("export type Shape = string;", /failed: .*enum-forward\(not-a-union\)/);
    await edit(shapes(PIPE), /built/);
    await eventually(() => expect(run(folder, { kind: "Pipe", pipe: "p" })).toBe("P\n"));
  });
});

test("Vitest runs the macros through the Vite plugin", () => {
  const folder = createProject({
    "vitest.config.mjs":
      'import enumForward from "enum-forward/vite";\nexport default { plugins: [enumForward()] };',
    "shapes.ts": shapes(),
    "a.test.ts": `import { expect, test } from "vitest";
      import { asDyn } from "enum-forward/macro";
      import type { Shape } from "./shapes";
      test("expands", () => expect(asDyn({ kind: "Url", url: "u" } as Shape)).toBe("u"));`,
  });
  expect(runNode([inModules("vitest/vitest.mjs"), "run"], folder).stdout).toMatch(/Tests +1 passed/);
});

test("a browser bundle made without a transform holds the stubs, and no compiler", () => {
  const contents =
    'import * as all from "enum-forward/macro"; import one from "enum-forward/builder.macro"; console.log(all, one);';
  const { metafile } = require("esbuild").buildSync({
    stdin: { contents, resolveDir: __dirname },
    bundle: true,
    platform: "browser",
    write: false,
    metafile: true,
  });
  expect(
    Object.keys(metafile.inputs).filter((path) => !/<stdin>|src\/api\/|src\/errors|-stub\.mjs/.test(path)),
  ).toEqual([]);
});
