const { readdirSync, readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const { inModules, writeFiles } = require("../support/project");
const { COVERED, expectOwnCoverage } = require("./coverage");
const {
  documented,
  documentedFile,
  FOLLOWS_TYPES,
  installTools,
  locked,
  NODE,
  PIPE,
  shapes,
} = require("./installed");
const { eventually } = require("./processes");

const tools = installTools(
  "tsx@4.23.16",
  "c8@12.0.0",
  "ts-node@10.9.2",
  "bun@1.5.0",
  `bun-old@npm:@oven/bun-${process.platform}-${process.arch.replace("arm64", "aarch64")}@1.3.14`,
  `node-22@npm:${NODE}@22.24.0`,
  `node-24@npm:${NODE}@24.24.0`,
  locked("typescript"),
);
const nodeOf = (version) => (version === "this" ? process.execPath : tools.path(`node-${version}/bin/node`));
const line = (command) => documented("runtimes.md", command);

const IMPORT = 'import { forwardCall, match } from "enum-forward/macro";';
const REQUIRE = 'const { forwardCall, match } = require("enum-forward/macro");';
/** Prints its results, and the lines that two errors come from. */
const script = (head) => `${head}
import type { Shape } from "./shapes.ts";

const shout = (shape: Shape): string =>
  forwardCall(shape, text => {
    if (text === "") throw new Error("in a callback");
    return text.toUpperCase();
  });
const size = (shape: Shape) => match(shape, { File: () => 1, Url: () => 2 });
function lineOf(run: () => unknown) {
  try {
    run();
  } catch (error) {
    return /[\\w.]+:\\d+(?=:)/.exec((error as Error).stack!)![0];
  }
}
const after = () => { throw new Error("after the calls"); };
console.log(shout({ kind: "Url", url: "a" }), size({ kind: "Url", url: "" }), lineOf(() => shout({ kind: "Url", url: "" })), lineOf(after));
`;
const printed = (file) => `A 2 ${file}:6 ${file}:17\n`;
const MIXED = {
  "shapes.ts": shapes(),
  "main.ts": `import "./required.cts";\nimport "./loads.cjs";\nimport "./imported.ts";`,
  "imported.ts": script(IMPORT),
  "required.cts": script(REQUIRE),
  "inner.cts": script(REQUIRE),
  "loads.cjs": `${REQUIRE}
    require("./inner.cts");
    const isAsWritten = require("node:fs").readFileSync(__filename, "utf8").includes("match" + "(x");
    const name = (x) => match(x, { a: () => "plain" }, { tag: false });
    console.log(name("a"), isAsWritten, typeof require.cache);`,
};
const MIXED_OUTPUT = `${printed("required.cts")}${printed("inner.cts")}plain true object\n${printed("imported.ts")}`;
const WITH_TSX = line("node --import tsx --import enum-forward/register main.ts");
const TSX_LAST = "node --import enum-forward/register --import tsx main.ts";

async function expectRestarts(command, files, node) {
  const folder = tools.project({ "shapes.ts": shapes(), "main.ts": FOLLOWS_TYPES, ...files });
  const watcher = tools.start(command, folder, node);
  const shows = (text) => eventually(() => expect(watcher.output).toContain(text));
  await shows("stale");
  for (const [text, outcome] of [
    ["export type Shape = string;", "not-a-union"],
    [shapes(PIPE), "followed"],
  ]) {
    // A watcher may still be setting itself up.
    await sleep(500);
    watcher.output = "";
    writeFiles(folder, { "shapes.ts": text });
    await shows(outcome);
  }
}

describe.each(["this", "22", "24"])("register, on Node %s", (version) => {
  const run = (command, files) => tools.run(command, tools.project(files), nodeOf(version));

  test.each([WITH_TSX, TSX_LAST])("%s runs modules of both kinds, with their own lines", (command) => {
    expect(run(command, MIXED)).toMatchObject({ stdout: MIXED_OUTPUT, status: 0 });
    const commonJs = {
      ...MIXED,
      "package.json": "{}",
      "named.ts": `${IMPORT}\nexport const name = (x: "a") => match(x, { a: () => "named" });`,
      "entry.mts": 'import "./main.ts";\nimport { name } from "./named.ts";\nconsole.log(name("a"));',
    };
    expect(run(command.replace("main.ts", "entry.mts"), commonJs)).toMatchObject({
      stdout: `${MIXED_OUTPUT}named\n`,
      status: 0,
    });
  });

  test("--require takes it too, also for a worker", () => {
    const files = {
      "main.mjs": 'import { Worker } from "node:worker_threads";\nnew Worker("./worker.mjs");',
      "worker.mjs": `${IMPORT}\nconsole.log(match("a", { a: () => "worker" }, { tag: false }));`,
    };
    const command = `node ${line("--require enum-forward/register")} main.mjs`;
    expect(run(command, files)).toMatchObject({ stdout: "worker\n", status: 0 });
  });

  if (version !== "this")
    test("Node strips the types itself, or transforms them", () => {
      const command = line("node --import enum-forward/register main.ts");
      expect(run(command, MIXED)).toMatchObject({ stdout: MIXED_OUTPUT, status: 0 });
      // With the flag, Node 24 loses the lines of any CommonJS file that is imported.
      const transforming = command.replace("main.ts", "--experimental-transform-types imported.ts");
      expect(run(transforming, MIXED)).toMatchObject({ stdout: printed("imported.ts"), status: 0 });
    });

  if (version === "22") return;

  test("a macro error gives its place, and none of the engine's", () => {
    const { status, stderr } = run(WITH_TSX, {
      "main.ts": `${IMPORT}\n(x: "a" | "b") => match(x, { c: () => 1 });`,
    });
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/enum-forward\(unknown-arm\)[^]*main\.ts:2:30/),
    ]);
    expect(stderr).not.toContain("at expand");
  });

  test("--watch follows a type file, also after an error", () =>
    expectRestarts(
      line("node --watch --import tsx --import enum-forward/register main.ts"),
      {},
      nodeOf(version),
    ));
});

const INFERRED = `${IMPORT}
  const pick = <T,>(...items: T[]) => items[1]!;
  console.log(forwardCall(pick({ kind: "a", a: 1 } as const, { kind: "a", a: 1 } as const), n => n + 1));`;

test("tsx's own command takes it, and the checker answers", () => {
  const folder = tools.project({ "main.ts": INFERRED });
  expect(tools.run("enum-forward check --no-checker", folder).stdout).toContain("unknown-type");
  expect(tools.run(line("tsx --import enum-forward/register main.ts"), folder).output).toBe("2\n");
});

test("ts-node keeps the lines", () => {
  const folder = tools.project({
    "package.json": "{}",
    "tsconfig.json": '{ "compilerOptions": { "module": "node16", "target": "es2022" } }',
    "shapes.ts": shapes(),
    "main.ts": script(IMPORT),
  });
  const command = line("ts-node --transpile-only --require enum-forward/register main.ts");
  expect(tools.run(command, folder).output).toBe(printed("main.ts"));
});

test("Node's test runner takes it", () => {
  const folder = tools.project({ "shapes.ts": shapes(), "main.test.ts": script(IMPORT) });
  const command = line("node --import tsx --import enum-forward/register --test main.test.ts");
  expect(tools.run(command, folder)).toMatchObject({
    stdout: expect.stringContaining(printed("main.test.ts")),
    status: 0,
  });
});

test("c8 misses only the arms that did not run", () =>
  expectOwnCoverage((calls) => {
    const folder = tools.project({ ...COVERED, "main.ts": `import { label } from "./label.ts";\n${calls}` });
    const command = `c8 --reporter json ${line("node --import enum-forward/register main.ts")}`;
    expect(tools.run(command, folder, nodeOf("24"))).toMatchObject({ status: 0 });
    return folder;
  }));

test("a spoilt cache of the engine's bytecode is replaced", () => {
  const folder = tools.project({ "shapes.ts": shapes(), "main.ts": script(IMPORT) });
  tools.run(WITH_TSX, folder);
  const cache = tools.path("enum-forward/node_modules/.cache/enum-forward");
  const file = join(
    cache,
    readdirSync(cache).find((name) => name.includes(process.version)),
  );
  writeFileSync(file, "spoilt");
  expect(tools.run(WITH_TSX, folder).output).toBe(printed("main.ts"));
  expect(readFileSync(file).length).toBeGreaterThan(1000);
});

test.each([
  ["tsx main.ts", "--import enum-forward/register"],
  ["node main.ts", "--import enum-forward/register"],
  ["bun main.ts", '"enum-forward/bun" to `preload`'],
  ["tsc --noCheck --module commonjs main.ts && mv main.js main.cjs && node main.cjs", "`enum-forward build`"],
])("without a route, %s names one", (command, route) => {
  const { stderr } = tools.run(command, tools.project({ "main.ts": script(IMPORT) }), nodeOf("24"));
  expect(/Error: enum-forward\(no-transform\).*/i.exec(stderr)?.[0]).toContain(route);
});

describe("Bun", () => {
  const CONFIG = { "bunfig.toml": documentedFile("runtimes.md", "bunfig.toml") };
  const BUILD = { "build.mjs": documentedFile("runtimes.md", "build.mjs") };

  test("runs modules of both kinds, with their own lines", () => {
    const { output } = tools.run(line("bun main.ts"), tools.project({ ...MIXED, ...CONFIG }));
    // Bun runs CommonJS modules ahead of the others.
    expect(output.split("\n").sort()).toEqual(MIXED_OUTPUT.split("\n").sort());
  });

  test.each([".bin/bun", "bun-old/bin/bun"])("%s follows a query, and leaves CommonJS as it is", (bun) => {
    const folder = tools.project({
      ...MIXED,
      ...CONFIG,
      "plain.cjs": 'module.exports = "plain";',
      "main.ts": 'import "./imported.ts?again";\nimport plain from "./plain.cjs";\nconsole.log(plain);',
    });
    expect(tools.run(`${tools.path(bun)} main.ts`, folder).output).toMatch(/^A 2 .*\nplain\n$/);
  });

  test("asks TypeScript 6, and with 7 says what to do", () => {
    const files = { ...CONFIG, "main.ts": INFERRED };
    expect(tools.run("bun main.ts", tools.project(files)).output).toBe("2\n");
    const folder = tools.project({
      ...files,
      "node_modules/typescript": { linkTo: inModules("typescript-7") },
    });
    expect(tools.run("bun main.ts", folder).stderr).toContain(
      "does not run in Bun: run `enum-forward check --fix`",
    );
    expect(tools.run("enum-forward check --fix && bun main.ts", folder).stdout).toMatch(/\n2\n$/);
  });

  test("leaves another plugin its virtual module", () => {
    const folder = tools.project({
      ...CONFIG,
      "main.ts": `Bun.plugin({ name: "other", setup(build) {
        build.onResolve({ filter: /\\.virtual$/ }, () => ({ path: "/nowhere/made.ts" }));
        build.onLoad({ filter: /made/ }, () => ({ contents: 'console.log("virtual")', loader: "ts" }));
      } });
      await import("./a.virtual");`,
    });
    expect(tools.run("bun main.ts", folder).output).toBe("virtual\n");
  });

  test("expands a worker that preloads it", () => {
    const start = line('new Worker(url, { preload: ["enum-forward/bun"] })');
    const folder = tools.project({
      ...MIXED,
      "main.ts": `const url = new URL("./imported.ts", import.meta.url);\n${start};`,
    });
    expect(tools.run("bun main.ts", folder).output).toBe(printed("imported.ts"));
  });

  test("runs tests, and leaves a ?raw import alone", () => {
    const folder = tools.project({
      ...MIXED,
      ...CONFIG,
      "main.test.ts": `${script(IMPORT)}import text from "./imported.ts?raw";
        test("text", () => expect(text).toStartWith(${JSON.stringify(IMPORT)}));`,
    });
    expect(tools.run(line("bun test"), folder)).toMatchObject({
      stdout: expect.stringContaining(printed("main.test.ts")),
      stderr: expect.stringContaining("1 pass"),
      status: 0,
    });
  });

  test("--watch follows a type file, also after an error", () =>
    expectRestarts(line("bun --watch main.ts"), CONFIG));

  test("builds a bundle without the macros, whose map gives the lines", () => {
    const folder = tools.project({ "shapes.ts": shapes(), "main.ts": script(IMPORT), ...BUILD });
    expect(tools.run("bun build.mjs && bun out/main.js", folder).output).toBe(printed("main.ts"));
    expect(readFileSync(join(folder, "out/main.js"), "utf8")).not.toContain("no-transform");
  });

  describe("a build takes its text from", () => {
    const printedWith = (plugins) => {
      const folder = tools.project({
        "shapes.ts": shapes(),
        "main.ts": FOLLOWS_TYPES,
        "build.mjs": BUILD["build.mjs"].replace("[enumForward()]", plugins),
      });
      return tools.run("bun build.mjs && bun out/main.js", folder).output;
    };
    const later = (result) => `[enumForward(), { name: "later", setup(build) {
      build.onResolve({ filter: /^virtual$/ }, () => ({ path: "/nowhere/virtual.ts" }));
      build.onLoad({ filter: /virtual/ }, () => ({ contents: 'console.log("virtual")' }));
      build.onLoad({ filter: /main/ }, async ({ path }) => {
        const text = await Bun.file(path).text();
        return ${result};
      });
    } }]`;

    test("the option `files`", () => {
      const main = JSON.stringify(`import "/nowhere/a.ts";\n${FOLLOWS_TYPES.replace("stale", "given")}`);
      const files = `{ "./main.ts": ${main}, "/nowhere/a.ts": new Blob(['console.log("blob")']) }`;
      expect(printedWith(`[enumForward()], files: ${files}`)).toBe("blob\ngiven\n");
    });

    test("a later plugin, which can have virtual modules", () =>
      expect(printedWith(later(`{ contents: 'import "virtual";' + text }`))).toBe("virtual\nstale\n"));

    test("the file, with a warning, where a later plugin strips the types", () => {
      const output = printedWith(
        later('{ contents: new Bun.Transpiler({ loader: "ts" }).transformSync(text), loader: "js" }'),
      );
      expect(output).toContain('The plugin "later" gives');
      expect(output).toContain("stale\n");
    });
  });

  test("fails a build in which another plugin loads a file first", () => {
    const first = `{ name: "first", setup: (build) => build.onLoad({ filter: /main/ }, async ({ path }) => ({ contents: await Bun.file(path).text(), loader: "ts" })) }`;
    const folder = tools.project({
      "shapes.ts": shapes(),
      "main.ts": script(IMPORT),
      "build.mjs": BUILD["build.mjs"].replace("[enumForward()]", `[${first}, enumForward()]`),
    });
    expect(tools.run("bun build.mjs", folder)).toMatchObject({
      stderr: expect.stringMatching(/enum-forward\(not-expanded\): \S+main\.ts imports .* List the/),
      status: 1,
    });
  });
});
