const { join } = require("node:path");
const { equalHosts } = require("../support/hosts");
const { createProject, writeFiles } = require("../support/project");
const { runModule } = require("../support/run");
const { judge, Oracle, ts } = require("./oracle");

const PACKAGES = [
  "@notionhq/client",
  "@bufbuild/protobuf",
  "@bufbuild/protobuf/wkt",
  "@bufbuild/protobuf/reflect",
  "mdast",
  "estree",
  "@babel/types",
  "stripe",
];
const folder = createProject({ "tsconfig.json": '{ "compilerOptions": { "module": "preserve" } }' });

/** Every exported type that is a discriminated union, in namespaces too, and each field of one that is a oneof. */
function exportedUnions(oracle, module) {
  const { checker } = oracle;
  const found = [];
  const seen = new Set();
  const pending = [["P", module]];
  for (const [prefix, owner] of pending) {
    for (const exported of checker.getExportsOfModule(owner)) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      if (seen.has(symbol) || exported.name === "default") continue;
      seen.add(symbol);
      const name = `${prefix}.${exported.name}`;
      if (symbol.flags & ts.SymbolFlags.Module) pending.push([name, symbol]);
      const needsArguments = symbol.declarations?.some((node) =>
        node.typeParameters?.some((parameter) => !parameter.default),
      );
      if (!(symbol.flags & ts.SymbolFlags.TypeAlias) || needsArguments) continue;
      const type = checker.getDeclaredTypeOfSymbol(symbol);
      if (type.isUnion() && oracle.isDiscriminated(type)) found.push(name);
      for (const field of type.isIntersection() && type.getProperty("$typeName")
        ? type.getProperties()
        : []) {
        if (oracle.isDiscriminated(checker.getTypeOfSymbol(field))) found.push(`${name}["${field.name}"]`);
      }
    }
  }
  return found;
}

test("agrees with the checker on every exported union, and reads at least 95% of them", () => {
  const paths = PACKAGES.map((_, index) => join(folder, `package${index}.ts`));
  const write = (body) =>
    writeFiles(
      folder,
      Object.fromEntries(
        PACKAGES.map((name, index) => [
          `package${index}.ts`,
          `import { asDyn } from "enum-forward/macro";\nimport type * as P from "${name}";\n${body(index)}`,
        ]),
      ),
    );
  write(() => "");
  const survey = new Oracle(paths);
  const unions = paths.map((path) =>
    exportedUnions(
      survey,
      survey.checker.getSymbolAtLocation(survey.program.getSourceFile(path).statements[1].moduleSpecifier),
    ),
  );
  write((index) => unions[index].map((name) => `(x: ${name}) => asDyn(x);`).join("\n"));
  const oracle = new Oracle(paths);
  const verdicts = paths.map((path) => judge(oracle, path));
  const count = (list, wanted) => list.filter(({ verdict }) => verdict === wanted).length;
  if (process.env.SHOW_ORACLE)
    console.log(
      verdicts.map((list, index) => `${PACKAGES[index]}: ${count(list, "right")} of ${list.length}`),
      verdicts.flat().filter(({ verdict }) => verdict !== "right"),
    );
  const all = verdicts.flat();
  expect(all.filter(({ verdict }) => verdict === "wrong")).toEqual([]);
  expect(all.length).toBeGreaterThan(90);
  expect(count(all, "right") / all.length).toBeGreaterThanOrEqual(0.95);
});

describe.each(Object.keys(equalHosts))("through %s", (host) => {
  test.each([
    [
      'import type { BlockObjectResponse as T } from "@notionhq/client"',
      "forwardCall(x, p => p)",
      { type: "quote", quote: 7 },
      7,
    ],
    [
      'import type { Value } from "@bufbuild/protobuf/wkt"; type T = Value["kind"]',
      "match(x, { numberValue: n => n + 1, _: () => 0 })",
      { case: "numberValue", value: 1 },
      2,
    ],
    [
      'import type { RootContent as T } from "mdast"',
      "match(x, { text: n => n.value, _: () => 0 }, { payload: false })",
      { type: "text", value: "t" },
      "t",
    ],
    [
      'import type { Node as T } from "estree"',
      "forwardCall(x, n => n.type, { payload: false })",
      { type: "Literal", value: 1 },
      "Literal",
    ],
    [
      'import type { Node as T } from "@babel/types"',
      'match(x, { Identifier: n => n.name, _: () => 0 }, { tag: "type", payload: false })',
      { type: "Identifier", name: "a" },
      "a",
    ],
    [
      'import type Stripe from "stripe"; type T = Stripe.Event',
      'match(x, { "charge.failed": e => e.id, _: () => 0 })',
      { type: "charge.failed", id: "e" },
      "e",
    ],
  ])("%s", (types, call, value, expected) => {
    const filename = join(folder, "use.ts");
    const code = equalHosts[host](
      `import { forwardCall, match } from "enum-forward/macro";\n${types};\nexport const run = (x: T) => ${call};`,
      filename,
    );
    expect(runModule(code, filename).run(value)).toBe(expected);
  });
});
