// The tools that check types as they compile.
const { cpSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const { writeFiles } = require("../support/project");
const { documented, documentedFile, FOLLOWS_TYPES, installTools, locked, NODE, PIPE, shapes } = require("./installed");
const { eventually } = require("./processes");

const WEBPACK = [locked("webpack"), "webpack-cli@7.3.3"];
const tools = installTools(
  ...["typescript", "jest", "@types/jest", "rollup"].map(locked),
  ...WEBPACK,
  "ts-jest@29.4.15",
  "ts-loader@9.6.2",
  "@rollup/plugin-typescript@12.3.1",
  "tslib@2.9.1",
);

const tsconfig = (more) =>
  JSON.stringify({
    compilerOptions: { module: "esnext", moduleResolution: "bundler", target: "es2022", types: [], strict: true, noUnusedLocals: true, sourceMap: true, ...more },
    include: ["src"],
  });
const CONSUMER = readFileSync(join(__dirname, "library/consumer.ts"), "utf8").replaceAll('"library"', '"./library/index.js"').replace(/^declare const console.*\n/m, "");
const RESULTS = `${JSON.stringify([7, 7, 3, 2, { host: "a", port: 80 }, { host: "localhost", port: 1 }])}\n`;
const FOLLOWER = { "src/shapes.ts": shapes(), "src/index.ts": FOLLOWS_TYPES.replace(".ts", ".js") };

/** Its mistake is on line 7. */
const MISTAKE = `import { match } from "enum-forward/macro";
import type { Shape } from "./shapes.js";

export const size = (shape: Shape) =>
  match(shape, {
    File: name => name.length,
    Url: url => url.size,
  });
`;

function project(installed, config, files) {
  const folder = installed.project({ "tsconfig.json": tsconfig(), [config]: documentedFile("libraries.md", config), "src/index.ts": CONSUMER, ...files });
  cpSync(join(__dirname, "library/src"), join(folder, "src/library"), { recursive: true });
  return folder;
}

function testBundler(installed, { config, command, bundle, node = () => undefined }) {
  const build = (folder) => installed.run(documented("libraries.md", command), folder, node());
  const printed = (folder) => installed.run(`node ${bundle}`, folder).output;

  test("builds with no error of its own", () => {
    const folder = project(installed, config);
    expect(build(folder)).toMatchObject({ output: expect.not.stringMatching(/TS\d+/), status: 0 });
    expect(printed(folder)).toBe(RESULTS);
  });

  test("reports the user's mistake once, on its line", () => {
    const { output } = build(project(installed, config, { ...FOLLOWER, "src/index.ts": MISTAKE }));
    expect(output.match(/TS\d+/g)).toEqual(["TS2339"]);
    expect(output).toMatch(/index\.ts ?\(7[,:]/);
  });

  test("follows a type file in watch mode", async () => {
    const folder = project(installed, config, FOLLOWER);
    installed.start(documented("libraries.md", `${command} --watch`), folder, node());
    await eventually(() => expect(printed(folder)).toBe("stale\n"));
    await sleep(700);
    writeFiles(folder, { "src/shapes.ts": shapes(PIPE) });
    await eventually(() => expect(printed(folder)).toBe("followed\n"));
  });
}

const TS_LOADER = { config: "webpack.config.mjs", command: "webpack", bundle: "dist/main.js" };

describe("ts-loader 9", () => testBundler(tools, TS_LOADER));

describe("ts-loader 10, on TypeScript 7", () => {
  const newer = installTools(...WEBPACK, locked("typescript-7").replace("-7", ""), "ts-loader@10.0.0", `node-22@npm:${NODE}@22.24.0`);
  testBundler(newer, { ...TS_LOADER, node: () => newer.path("node-22/bin/node") });
});

describe("@rollup/plugin-typescript", () => {
  const config = "rollup.config.mjs";
  const changed = (from, to) => documentedFile("libraries.md", config).replace(from, to);
  const bundled = (files) => tools.run("rollup -c --silent && node --enable-source-maps dist/index.js", project(tools, config, files)).output;

  testBundler(tools, { config, command: "rollup -c", bundle: "dist/index.js" });

  test("can come first, and under nodenext", () => {
    const files = {
      [config]: changed("enumForward(), typescript()", "typescript(), enumForward()"),
      "tsconfig.json": tsconfig({ module: "nodenext", moduleResolution: "nodenext" }),
    };
    expect(bundled(files)).toBe(RESULTS);
  });

  test("inlines another file's const enum, and maps to the user's line", () => {
    const files = {
      "src/side.ts": "export const enum Side { Left = 4, Right }",
      "src/index.ts": `import { match } from "enum-forward/macro";
        import { Side } from "./side.js";
        const turn = (side: Side) => match(side, {
          [Side.Left]: () => 0,
          [Side.Right]: () => { throw new Error(\`side \${Side.Right}\`); },
        });
        turn(Number("5"));`,
    };
    expect(bundled(files)).toMatch(/Error: side 5\n.*src\/index\.ts:5:/);
  });

  test("refuses options that tsconfig.json lacks, until they are moved there or the tree is expanded first", () => {
    const files = {
      [config]: changed("typescript()", 'typescript({ target: "es2017" })'),
      "src/index.ts": `import { match } from "enum-forward/macro";
        console.log(match(String("a") as "a" | "b", { a: () => [1].at(1) ?? 2, b: () => 3 }));`,
      "tsconfig.json": tsconfig({ lib: ["es2022", "dom"] }),
    };
    expect(bundled(files)).toMatch(/not-expanded\): \S+index\.ts .* Move the plugin's compiler options/);
    expect(bundled({ ...files, "tsconfig.json": tsconfig({ lib: ["es2022", "dom"], target: "es2017" }) })).toBe("2\n");
    const folder = project(tools, config, {
      ...files,
      [config]: files[config].replace("src/", "expanded/"),
      "tsconfig.json": files["tsconfig.json"].replace('"src"', '"expanded"'),
    });
    const command = "enum-forward build src --out-dir expanded && rollup -c --silent && node dist/index.js";
    expect(tools.run(command, folder).output).toMatch(/^Built .*\n2\n$/);
  });
});

describe("ts-jest", () => {
  const config = documentedFile("libraries.md", "jest.config.js").replace(
    "{\n",
    '{\n  cacheDirectory: "<rootDir>/node_modules/.cache",\n  moduleNameMapper: { "^(\\\\..*)\\\\.js$": "$1" },\n',
  );
  const jestProject = (files) =>
    project(tools, "jest.config.js", {
      "package.json": "{}",
      "jest.config.js": config,
      "tsconfig.json": tsconfig({ module: "commonjs", types: ["jest"], rootDir: "src" }),
      "src/index.test.ts": 'import "./index";\ntest("it loads", () => {});',
      ...files,
    });

  test.each(["jest", "jest --coverage", "jest --coverage --coverageProvider v8"])("%s passes", (command) => {
    expect(tools.run(command, jestProject())).toMatchObject({ stdout: expect.stringContaining(RESULTS), status: 0 });
  });

  test.each(["jest", "jest --coverage", "jest --coverage --coverageProvider v8"])("%s reports the user's mistake once, on its line", (command) => {
    const { output, status } = tools.run(command, jestProject({ ...FOLLOWER, "src/index.ts": MISTAKE }));
    // eslint-disable-next-line no-control-regex
    const plain = output.replace(/\x1b\[\d+m/g, "");
    expect([status, plain.match(/index\.ts:\d+(?=:\d+ - error TS)/g)]).toEqual([1, ["index.ts:7"]]);
  });

  test.each(["babel", "v8"])("%s's coverage misses only the arm that did not run", (provider) => {
    const called = `${MISTAKE.replace("url.size", "url.length")}size({ kind: "File", file: "a" });\n`;
    const missed = (source) => {
      const folder = jestProject({ ...FOLLOWER, "src/index.ts": source });
      tools.run(`jest --coverage --coverageProvider ${provider} --coverageReporters lcovonly`, folder);
      return readFileSync(join(folder, "coverage/lcov.info"), "utf8").match(/^(FNDA:0,|DA:\d+,0$|BRDA:.*,0$)/gm);
    };
    expect(missed(`${called}size({ kind: "Url", url: "a" });`)).toBe(null);
    expect(missed(called)).toContain("FNDA:0,");
  });

  test("a stack trace has the user's line", () => {
    const throws = MISTAKE.replace("url.size", "JSON.parse(url) as number");
    const folder = jestProject({ ...FOLLOWER, "src/index.ts": `${throws}size({ kind: "Url", url: "?" });` });
    expect(tools.run("jest", folder).output).toContain("src/index.ts:7:22");
  });

  test("follows a type file in watch mode", async () => {
    const folder = jestProject(FOLLOWER);
    const watcher = tools.start(documented("libraries.md", "jest --watchAll"), folder);
    await eventually(() => expect(watcher.output).toMatch(/^ +stale$/m));
    await eventually(() => expect(watcher.output).toContain("Ran all"));
    await sleep(700);
    writeFiles(folder, { "src/shapes.ts": shapes(PIPE) });
    await eventually(() => expect(watcher.output).toMatch(/^ +followed$/m));
  });
});
