const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { drawFile, renderFile } = require("./programs/files");
const { stripTypes, withBabel } = require("./support/hosts");
const { createProject } = require("./support/project");
const { runModule } = require("./support/run");

const FIXTURES = join(__dirname, "fixtures");
const HEAD =
  'import { forwardCall, type Enum } from "enum-forward/macro";\ntype U = Enum<{ A: number; B: number }>;\n';

/** Each binding that a plugin would see, with the places of its declaration, uses and assignments. */
function bindingsOf(program) {
  const places = new Map();
  const scopes = new Set([program.scope]);
  program.traverse({
    enter({ node, scope }) {
      places.set(node, places.size);
      scopes.add(scope);
    },
  });
  const placesOf = (paths) => paths.map(({ node }) => places.get(node) ?? "gone").sort();
  return [...scopes].flatMap((scope) =>
    Object.entries(scope.bindings)
      .map(
        ([name, { identifier, references, referencePaths, constantViolations }]) =>
          `${name} at ${places.get(identifier)}, ${references} uses ${placesOf(referencePaths)}, set ${placesOf(constantViolations)}`,
      )
      .sort(),
  );
}

function expectScopesAsCrawled(source, filename) {
  const seen = [];
  const Program = (program) => {
    seen.push(bindingsOf(program));
    program.scope.crawl();
    seen.push(bindingsOf(program));
  };
  const plugins = [require.resolve("enum-forward/babel"), () => ({ visitor: { Program } })];
  withBabel(source, filename, { plugins, code: false });
  expect(seen).toHaveLength(2);
  expect(seen[0]).toEqual(seen[1]);
}

describe("later plugins see the scopes that a crawl of the whole program gives", () => {
  test("in the fixtures", () => {
    for (const file of readdirSync(FIXTURES, { recursive: true }).filter((name) => /input\.\w+$/.test(name)))
      expectScopesAsCrawled(readFileSync(join(FIXTURES, file), "utf8"), join(FIXTURES, file));
  });

  test("in generated programs", () => {
    const { drawn } = drawFile(1, 0, 25);
    for (const program of drawn)
      expectScopesAsCrawled(renderFile([program], false), join(__dirname, "program.ts"));
  });

  test.each([
    "if (ok) { { var v = forwardCall(x, n => n + outer); } } return v;",
    "for (let i = 0; i < 2; i++) { outer = forwardCall(x, n => (i += n)); }",
    "try { ok(); } catch ({ message }) { const v = forwardCall(x, n => message + n); return () => v; }",
    "{ function g(a = forwardCall(x, n => n + outer)) { const b = a; return b; } return g; }",
    "const v = forwardCall(x, n => n); { const w = forwardCall(x, n => n + v); return w; }",
    "switch (ok) { case 1: const v = forwardCall(x, n => n); default: return v; }",
    "return class { [outer](y: U) { return forwardCall(y, n => n + outer); } static { forwardCall(x, n => outer++); } };",
  ])("in %s", (body) => {
    expectScopesAsCrawled(
      `${HEAD}let outer = 1;\nexport function f(x: U, ok: any) { ${body} }`,
      join(__dirname, "a.ts"),
    );
  });
});

describe("babel-plugin-macros still finds a macro after ours", () => {
  const twice = `module.exports = require("babel-plugin-macros").createMacro(({ references, babel: { types } }) => {
    for (const { parentPath } of references.default) parentPath.replaceWith(types.binaryExpression("*", types.numericLiteral(2), parentPath.node.arguments[0]));
  });`;
  const filename = join(createProject({ "twice.macro.js": twice, "twice.js": twice }), "a.ts");
  const body = "return forwardCall(x, n => twice(n));";

  test.each([
    ["that is required", `export function f(x: U) { const twice = require("./twice.macro"); ${body} }`, {}],
    [
      "that has a name of the project's choice",
      `import twice from "./twice";\nexport function f(x: U) { ${body} }`,
      { isMacrosName: (name) => /macro|twice/.test(name) },
    ],
  ])("%s", (_, source, options) => {
    const { code } = withBabel(HEAD + source, filename, { plugins: [["babel-plugin-macros", options]] });
    expect(runModule(stripTypes(code, filename), filename).f({ kind: "A", value: 3 })).toBe(6);
  });
});
