const library = require("ts-pattern");
const { TESTED_VERSIONS } = require("../../dist/src/plan/patterns/versions");
const { errorFrom } = require("../support/errors");
const { allHosts, equalHosts, loadNextSwc, swcOptions, withBabel } = require("../support/hosts");
const { createProject, inModules, runCli, runNode, writeFiles } = require("../support/project");
const { runModule } = require("../support/run");
const { CHAIN, chainsIn, expanded, filename, folder, HEAD } = require("./project");

describe("imports", () => {
  const importsOf = (code) => code.match(/^(?:import|const .*require).*/gm)?.join("\n") ?? "";

  test.each(Object.keys(equalHosts))(
    "only the error is left once every chain is compiled, through %s",
    (host) => {
      const code = equalHosts[host](
        `${HEAD}const word = P.union("a", "b");\nconst pair = [word, P._];
export const run = (v: unknown) => [${CHAIN}, isMatching(pair, v)];`,
        filename,
      );
      expect(importsOf(code)).toMatch(/^import { NonExhaustiveError as _\w+ } from "ts-pattern";$/);
      expect(() => runModule(code, filename).run(0)).toThrow(library.NonExhaustiveError);
    },
  );

  describe.each(Object.keys(allHosts))("through %s", (host) => {
    test.each([
      ["a name that is still in use", `${HEAD}export const kept = P.number;`, CHAIN],
      [
        "other names",
        'import { match as when, Pattern as Q } from "enum-forward/pattern.macro";',
        CHAIN.replace("match", "when").replace("P.", "Q."),
      ],
      ["require", 'const { match, P } = require("enum-forward/pattern.macro");', CHAIN],
      [
        "a type",
        `${HEAD}const named = { a: P.string }; export type Named = P.infer<typeof named>;`,
        CHAIN.replace("{ a: P.string }", "named"),
      ],
      ...(host === "babel"
        ? []
        : [
            [
              "a namespace",
              'import * as all from "enum-forward/pattern.macro";',
              `all.${CHAIN.replace("P.", "all.P.")}`,
            ],
          ]),
    ])("they work with %s", (_, head, chain) => {
      const { run } = runModule(
        allHosts[host](`${head}\nexport const run = (v: unknown) => ${chain};`, filename),
        filename,
      );
      expect([{ a: "" }, "b"].map(run)).toEqual([1, 2]);
      expect(() => run(0)).toThrow(library.NonExhaustiveError);
    });
  });

  test.each(Object.keys(equalHosts))("a chain that comes through require is compiled, through %s", (host) => {
    const source = `const { match, P } = require("enum-forward/pattern.macro");\nexport const run = (v: unknown) => ${CHAIN};`;
    expect(equalHosts[host](source, filename)).not.toContain(".with(");
  });

  test("a type keeps the names that it mentions", () => {
    const code = expanded(
      `${HEAD}const named = { a: P.string }; type Named = P.infer<typeof named>;\nisMatching(named, 1);`,
    );
    expect(code).toContain('import { match, P } from "ts-pattern";\nconst named = { a: P.string };');
  });

  test("the entry cannot be passed on", () => {
    expect(errorFrom(() => expanded('export { match } from "enum-forward/pattern.macro";')).code).toBe(
      "not-called",
    );
  });

  test.each(["cjs", "mjs"])("with no transform, the entry is the library in a .%s file", (extension) => {
    const head = extension === "mjs" ? HEAD : 'const { match, P } = require("enum-forward/pattern.macro");';
    writeFiles(folder, { [`plain.${extension}`]: `${head} const v = "b"; console.log(${CHAIN});` });
    expect(runNode([`plain.${extension}`], folder).stdout).toBe("2\n");
  });
});

describe("the option tsPattern", () => {
  const source = `import { match, P } from "ts-pattern";\nexport const run = (v: unknown) => ${CHAIN};`;
  const swc = (core) => (options) => {
    const given = swcOptions(filename, { plugin: { ...options, host: `@swc/core@${core.version}` } });
    return core.transformSync(source, given).code;
  };
  const ROUTES_WITH_OPTION = {
    expand: (options) => expanded(source, options),
    "the Babel plugin": (options) =>
      withBabel(source, filename, { plugins: [[require.resolve("enum-forward/babel"), options]] }).code,
    "SWC 1.16": swc(require("@swc/core")),
    "SWC 1.15": swc(require("@swc/core-1.15")),
    "Next.js's SWC": async (options) =>
      (await loadNextSwc())(source, filename, {
        ...options,
        host: `next@${require("next/package.json").version}`,
      }),
  };

  test.each(Object.keys(ROUTES_WITH_OPTION))("is off until it is set, in %s", async (name) => {
    for (const options of [{}, { tsPattern: false }])
      expect(await ROUTES_WITH_OPTION[name](options)).toContain("match(v)");
    const code = await ROUTES_WITH_OPTION[name]({ tsPattern: true });
    expect(code).not.toContain("match(v)");
    expect(runModule(code, filename).run("b")).toBe(2);
  });

  test("is a flag of the command line", () => {
    writeFiles(folder, { "flag.ts": `${source}\nexport const open = match(1);` });
    expect(runCli(["expand", "flag.ts", "--ts-pattern"], folder).stdout).toContain('=== "b"');
    expect(runCli(["check", "flag.ts", "--ts-pattern"], folder)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(
        /^flag\.ts:3:21 is left to ts-pattern: the chain does not end here.*\nCompiled 1 of 2 chains\.\nNo errors/,
      ),
    });
  });

  test.each([
    ["has a syntax error", `${source} let = = 1`],
    ["cannot even be scanned", "// ts-pattern\nconst a = (;"],
    ["hides the globals", `const Object = 1, globalThis = 2;\n${source.replace('"b"', "0")}`],
  ])("gives no error for a file that %s", (_, text) => {
    expect(expanded(text, { tsPattern: true })).toBe(text);
  });

  test.each([{ coverage: true }, { typed: true }])("leaves chains whole under %j", (options) => {
    expect(expanded(source, { tsPattern: true, ...options })).toBe(source);
  });
});

describe("versions", () => {
  const source = `${HEAD}export const run = (v: unknown) => ${CHAIN};`;
  const withVersion = (version) =>
    createProject({ "node_modules/ts-pattern/package.json": JSON.stringify({ version }) });

  test("the tested ones run from the oldest to the newest that the tests install", () => {
    const installed = ["ts-pattern-5.0", "ts-pattern"].map(
      (name) => require(inModules(`${name}/package.json`)).version,
    );
    expect([TESTED_VERSIONS[0], TESTED_VERSIONS.at(-1)]).toEqual(installed);
  });

  test.each(["4.3.0", "5.99.0", "6.0.0"])("%s is left to itself", (version) => {
    expect(chainsIn(source, withVersion(version)).left[0].reason).toBe(
      `ts-pattern ${version} is not among the tested versions`,
    );
  });

  test("a method that the installed release lacks is left for it to refuse", () => {
    const { left } = chainsIn(source.replace(".exhaustive", ".narrow().exhaustive"), withVersion("5.7.1"));
    expect(left[0].reason).toBe("ts-pattern 5.7.1 has no narrow");
  });
});
