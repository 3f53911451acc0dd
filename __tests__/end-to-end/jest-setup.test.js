const { setTimeout: sleep } = require("node:timers/promises");
const { writeFiles } = require("../support/project");
const { COVERED, expectOwnCoverage } = require("./coverage");
const { documented, documentedFile, installTools, locked, PIPE, shapes } = require("./installed");
const { eventually } = require("./processes");

const tools = installTools(
  ...["jest", "@babel/core", "@babel/preset-env", "@babel/preset-typescript", "@swc/core", "@swc/jest"].map(
    locked,
  ),
);

const CONFIG = documentedFile("setup.md", "jest.config.js");
const OVER_SWC = CONFIG.replace(
  '"enum-forward/jest" }',
  '["enum-forward/jest", { transformer: "@swc/jest" }] }',
);

const project = (test, files) =>
  tools.project({
    "package.json": "{}",
    "jest.config.js": CONFIG.replace("{\n", '{\n  cacheDirectory: "<rootDir>/node_modules/.cache",\n'),
    "babel.config.json": JSON.stringify({
      presets: [["@babel/preset-env", { targets: { node: "current" } }], "@babel/preset-typescript"],
    }),
    ...COVERED,
    "label.test.ts": `import { label } from "./label";\ntest("it", () => { ${test} });`,
    ...files,
  });

describe.each([
  ["babel-jest", {}],
  ["@swc/jest", { "jest.config.js": OVER_SWC }],
])("over %s", (name, files) => {
  test("V8's coverage misses only the arms that did not run", () =>
    expectOwnCoverage((calls) => {
      const folder = project(calls, files);
      const command = "jest --coverage --coverageProvider v8 --coverageReporters json";
      expect(tools.run(command, folder)).toMatchObject({ status: 0 });
      return folder;
    }));

  test("a call stays inside jest.mock, which is hoisted", () => {
    // @swc/jest hoists only the global.
    const test = `${name === "babel-jest" ? 'import { jest } from "@jest/globals";' : ""}
      import { match } from "enum-forward/macro";
      import { label } from "./label";
      jest.mock(
        "./label",
        () => ({ label: (x: "a" | "b") => match(x, { a: () => 1, b: () => 2 }) }),
        { virtual: match(String("a") as "a" | "b", { a: () => { return false; }, b: () => true }) },
      );
      test("it", () => expect(label("b")).toBe(2));`;
    expect(tools.run("jest", project("", { ...files, "label.test.ts": test }))).toMatchObject({ status: 0 });
  });
});

test("--findRelatedTests leads from a type file to its tests", () => {
  const command = `jest ${documented("setup.md", "--findRelatedTests")} shapes.ts`;
  expect(tools.run(command, project(""))).toMatchObject({
    stderr: expect.stringContaining("PASS ./label.test.ts"),
    status: 0,
  });
});

test("--watch in one process follows an edit of a type file", async () => {
  const folder = project('expect(label({ kind: "Pipe", pipe: "p" })).toBe("p");', {
    ".gitignore": "node_modules",
    "label.ts": `import { asDyn } from "enum-forward/macro";\nimport type { Shape } from "./index";\nexport const label = (shape: Shape) => asDyn(shape);`,
  });
  tools.run(
    "git init && git add . && git -c user.name=test -c user.email=test@example.com commit -m Start",
    folder,
  );
  writeFiles(folder, { "shapes.ts": `${shapes()}\n` });
  const watcher = tools.start(`${documented("setup.md", "jest --watch")} --runInBand`, folder);
  await eventually(() => expect(watcher.output).toMatch(/unknown-tag[^]*Ran all/));
  await sleep(500);
  writeFiles(folder, { "shapes.ts": shapes(PIPE) });
  await eventually(() => expect(watcher.output).toContain("PASS"));
});
