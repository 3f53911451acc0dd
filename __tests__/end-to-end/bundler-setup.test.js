const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const { writeFiles } = require("../support/project");
const { COVERED, expectOwnCoverage } = require("./coverage");
const {
  documented,
  documentedFile,
  FOLLOWS_TYPES,
  installTools,
  locked,
  PIPE,
  shapes,
} = require("./installed");
const { eventually } = require("./processes");

const tools = installTools(
  ...["vite", "vitest", "rollup", "webpack", "@rspack/core", "esbuild"].map(locked),
  locked("vitest").replace("vitest", "@vitest/coverage-v8"),
  "@rspack/cli@2.3.7",
  "webpack-cli@7.3.3",
  "esbuild-loader@4.5.0",
  "raw-loader@4.0.2",
  "rollup-plugin-esbuild@6.2.1",
);

const BUNDLERS = {
  vite: ["vite.config.mjs", "vite build"],
  rollup: ["rollup.config.mjs", "rollup -c"],
  webpack: ["webpack.config.mjs", "webpack"],
  rspack: ["rspack.config.mjs", "rspack"],
  esbuild: ["build.mjs", "node build.mjs"],
};
const APP = {
  "shapes.ts": shapes(),
  "main.ts": FOLLOWS_TYPES,
  "index.html": '<script type="module" src="/main.ts"></script>',
};

/** The documented config, with each `[from, to]` replaced. */
function projectFor(name, files, ...changes) {
  const [file] = BUNDLERS[name];
  const config = changes.reduce(
    (text, [from, to]) => {
      expect(text).toContain(from);
      return text.replace(from, to);
    },
    documentedFile("bundlers.md", file),
  );
  return tools.project({ ...APP, [file]: config, ...files });
}

const build = (name, folder) => tools.run(documented("bundlers.md", BUNDLERS[name][1]), folder);

function outputOf(folder, extension) {
  const names = readdirSync(join(folder, "dist"), { recursive: true });
  return join(
    folder,
    "dist",
    names.find((name) => name.endsWith(extension)),
  );
}

/** Vite's bundle asks the page whether it can preload modules. */
const PAGE = "globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) }";
const runBundle = (folder) =>
  tools.run(`node -e '${PAGE}; import("${outputOf(folder, ".js")}")'`, folder).output;

function printedBy(name, folder) {
  expect(build(name, folder)).toMatchObject({ status: 0 });
  return runBundle(folder);
}

describe.each(Object.keys(BUNDLERS))("%s", (name) => {
  test("builds and watches as the docs say", async () => {
    const folder = projectFor(name);
    expect(printedBy(name, folder)).toBe("stale\n");
    writeFiles(folder, { "main.ts": FOLLOWS_TYPES.replace('"stale"', '"watching"') });
    tools.start(documented("bundlers.md", `${BUNDLERS[name][1]} --watch`), folder);
    await eventually(() => expect(runBundle(folder)).toBe("watching\n"));
    await sleep(700);
    writeFiles(folder, { "shapes.ts": shapes(PIPE) });
    await eventually(() => expect(runBundle(folder)).toBe("followed\n"));
  });

  test("fails where an import would reach the bundle, and names the file", () => {
    const lateLoader = ["rules: [", 'rules: [{ test: /\\.late$/, type: "javascript/auto" }, '];
    const changes = {
      webpack: [lateLoader],
      rspack: [lateLoader],
      esbuild: [["bundle: true", 'bundle: true, loader: { ".late": "js" }']],
    };
    const files = {
      "main.ts": 'import "./page.late";',
      "page.late": 'import { match } from "enum-forward/macro";\nconsole.log(match);',
    };
    expect(build(name, projectFor(name, files, ...(changes[name] ?? [])))).toMatchObject({
      output: expect.stringMatching(/enum-forward\(not-expanded\): \S+page\.late imports/),
      status: 1,
    });
  });
});

test("rollup fails also where the package is external", () => {
  const files = {
    "main.ts": 'import "./page.late";',
    "page.late": 'import { match } from "enum-forward/macro";\nconsole.log(match);',
  };
  const folder = projectFor("rollup", files, ["input:", "external: [/^enum-forward/], input:"]);
  expect(build("rollup", folder)).toMatchObject({
    output: expect.stringContaining("not-expanded"),
    status: 1,
  });
});

test("esbuild fails also where it does not bundle", () => {
  const files = { "page.late": 'import { match } from "enum-forward/macro";\nconsole.log(match);' };
  const unbundled = ["bundle: true", 'loader: { ".late": "js" }'];
  expect(printedBy("esbuild", projectFor("esbuild", files, unbundled))).toBe("stale\n");
  expect(build("esbuild", projectFor("esbuild", files, unbundled, ["main.ts", "page.late"]))).toMatchObject({
    output: expect.stringContaining("enum-forward(not-expanded): page.late imports"),
    status: 1,
  });
});

test("a re-export of types is no import of the macros", () => {
  const files = {
    "tsconfig.json": '{ "compilerOptions": { "verbatimModuleSyntax": true } }',
    "main.ts": 'export { type Enum } from "enum-forward/macro";\nconsole.log("types");',
  };
  expect(printedBy("esbuild", projectFor("esbuild", files))).toBe("types\n");
});

describe("Vitest", () => {
  const withTest = (body, files) =>
    projectFor("vite", {
      ...COVERED,
      "label.test.ts": `import { test } from "vitest";\nimport { label } from "./label";\ntest("it", () => { ${body} });`,
      ...files,
    });

  test("its coverage misses only the arms that did not run", () =>
    expectOwnCoverage((calls) => {
      const folder = withTest(calls);
      expect(tools.run("vitest run --coverage --coverage.reporter json", folder)).toMatchObject({
        status: 0,
      });
      return folder;
    }));

  test("watches a type file", async () => {
    const folder = withTest("label;", { "label.ts": `${FOLLOWS_TYPES}export const label = 1;` });
    const watcher = tools.start(documented("bundlers.md", "vitest --watch"), folder);
    await eventually(() => expect(watcher.output).toMatch(/stale[^]*Waiting for file changes/));
    writeFiles(folder, { "shapes.ts": shapes(PIPE) });
    await eventually(() => expect(watcher.output).toContain("followed"));
  });
});

describe("what is not ours is left alone", () => {
  const IMPORTS_TEXT = {
    "shown.ts": FOLLOWS_TYPES,
    "main.ts": 'import text from "./shown.ts?raw";\nconsole.log(text);',
  };
  const VIDEO = Buffer.from([0x47, 0x40, 0xff, 0xfe, 0x80, 0x00, 0xc3, 0x28]);

  test("vite: ?raw", () =>
    expect(printedBy("vite", projectFor("vite", IMPORTS_TEXT))).toBe(`${FOLLOWS_TYPES}\n`));

  test.each(["webpack", "rspack"])("%s: ?raw, an asset, and a video", (name) => {
    const rules = `rules: [
      { resourceQuery: /raw/, type: "asset/source" },
      { test: /sample\\.ts$/, type: "asset/source" },
      { test: /video\\.ts$/, type: "asset/resource", generator: { filename: "[name].mpeg" } },
      { test: /main\\.ts$/`;
    const files = {
      ...IMPORTS_TEXT,
      "sample.ts": FOLLOWS_TYPES,
      "video.ts": VIDEO,
      "main.ts": `import sample from "./sample.ts";\nimport video from "./video.ts";\n${IMPORTS_TEXT["main.ts"]}\nconsole.log(sample, video);`,
    };
    const folder = projectFor(
      name,
      files,
      ["rules: [{ test: /\\.ts$/", rules],
      ["entry:", 'output: { publicPath: "/" }, entry:'],
    );
    expect(printedBy(name, folder)).toBe(`${FOLLOWS_TYPES}\n${FOLLOWS_TYPES} /video.mpeg\n`);
    expect(readFileSync(outputOf(folder, ".mpeg"))).toEqual(VIDEO);
  });

  test.each(["webpack", "rspack"])("%s: raw-loader", (name) => {
    const files = {
      ...IMPORTS_TEXT,
      "main.ts": 'import text from "!raw-loader!./shown.ts";\nconsole.log(text);',
    };
    expect(printedBy(name, projectFor(name, files))).toBe(`${FOLLOWS_TYPES}\n`);
  });

  test("esbuild: a file that is imported as text", () => {
    const files = {
      ...IMPORTS_TEXT,
      "main.ts": IMPORTS_TEXT["main.ts"].replace('?raw"', '" with { type: "text" }'),
    };
    expect(printedBy("esbuild", projectFor("esbuild", files))).toBe(`${FOLLOWS_TYPES}\n`);
  });

  test("esbuild: a longer extension with a loader of its own", () => {
    const files = {
      "a.sample.ts": FOLLOWS_TYPES,
      "main.ts": 'import text from "./a.sample.ts";\nconsole.log(text);',
    };
    const loaders = ["bundle: true", 'bundle: true, loader: { ".ts": "ts", ".sample.ts": "text" }'];
    expect(printedBy("esbuild", projectFor("esbuild", files, loaders))).toBe(`${FOLLOWS_TYPES}\n`);
  });

  test("rollup: a declaration file", () => {
    const declarations = 'import { match } from "enum-forward/macro";\nexport { match };';
    const show = '{ name: "show", transform: (code) => `console.log(${JSON.stringify(code)})` }';
    const folder = projectFor(
      "rollup",
      { "main.d.ts": declarations },
      ['"main.ts"', '"main.d.ts"'],
      ["esbuild()]", `${show}]`],
    );
    expect(printedBy("rollup", folder)).toBe(`${declarations}\n`);
  });
});

describe("esbuild, beside a plugin that loads the same file", () => {
  const other = (
    result,
  ) => `{ name: "other", setup: (build) => build.onLoad({ filter: /main/ }, async ({ path }) => {
    const text = (await import("node:fs")).readFileSync(path, "utf8").replace('"stale"', '"replaced"');
    return ${result};
  }) }`;
  const KEEPS_TYPES = other('{ contents: text, loader: "ts" }');
  const withPlugins = (list) => projectFor("esbuild", {}, ["[enumForward()]", list]);

  test("expands what a later one gives", () =>
    expect(printedBy("esbuild", withPlugins(`[enumForward(), ${KEEPS_TYPES}]`))).toBe("replaced\n"));

  test("passes on the warnings of a later one that gives no contents", () =>
    expect(
      build("esbuild", withPlugins(`[enumForward(), ${other('{ warnings: [{ text: "from a linter" }] }')}]`)),
    ).toMatchObject({
      stderr: expect.stringContaining("from a linter"),
      status: 0,
    }));

  test("warns of a later one that strips the types", () => {
    const strips = other('{ contents: (await esbuild.transform(text, { loader: "ts" })).code }');
    const folder = withPlugins(`[enumForward(), ${strips}]`);
    expect(build("esbuild", folder)).toMatchObject({
      stderr: expect.stringContaining('The plugin "other" gives'),
      status: 0,
    });
    expect(runBundle(folder)).toBe("stale\n");
  });

  test("fails after an earlier one, and says to change the order", () =>
    expect(build("esbuild", withPlugins(`[${KEEPS_TYPES}, enumForward()]`))).toMatchObject({
      stderr: expect.stringMatching(
        /not-expanded\): \S+main\.ts imports .* List the enum-forward plugin before/,
      ),
      status: 1,
    }));
});
