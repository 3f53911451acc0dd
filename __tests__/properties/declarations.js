const assert = require("node:assert");
const { Block, moduleScope } = require("../../dist/src/read/scopes/block");
const { entriesOf } = require("../../dist/src/read/scopes/declarations");
const { parseProgram, ParseFailure } = require("../../dist/src/read/syntax/parse");
const { SourceFile } = require("../../dist/src/read/syntax/source-file");

const place = (declaration) => {
  const node = declaration.node?.() ?? declaration.identifier;
  return `${declaration.kind} ${declaration.name} ${node?.start ?? declaration.path ?? ""} ${node?.end ?? ""}`;
};

/** Every name that the full parser finds has to give the same declarations when looked up lazily, in namespaces too. */
function expectSame(lazy, statements) {
  const inner = new Map();
  const entries = statements.flatMap((statement) => entriesOf(statement, lazy, (node) => node));
  const expected = new Map();
  for (const { declaration, local, exportedAs } of entries) {
    for (const key of [
      local && `own ${declaration.name}`,
      exportedAs !== undefined && `exported ${exportedAs}`,
    ].filter(Boolean))
      expected.set(key, [...(expected.get(key) ?? []), place(declaration)]);
    if (declaration.kind === "namespace")
      inner.set(declaration.name, [...(inner.get(declaration.name) ?? []), declaration.body().body]);
  }
  const found = new Map(
    [...expected.keys()].map((key) => [
      key,
      lazy[key.split(" ")[0]](key.slice(key.indexOf(" ") + 1)).map(place),
    ]),
  );
  if (String([...found]) !== String([...expected])) assert.deepStrictEqual(found, expected);
  assert.deepStrictEqual(
    lazy.stars(),
    statements.filter(({ type }) => type === "ExportAllDeclaration").map(({ source }) => source.value),
  );
  for (const [name, bodies] of inner) {
    const blocks = lazy
      .own(name)
      .filter(({ kind }) => kind === "namespace")
      .map((namespace) => namespace.body());
    bodies.forEach(
      (body, index) => blocks[index] instanceof Block && expectSame(blocks[index], body?.body ?? []),
    );
  }
}

/** Says whether the scanner split the file by itself; undefined where the file does not parse at all. */
function check(path, text) {
  const file = new SourceFile(path, text);
  let program;
  try {
    program = parseProgram(text, 0, file.dialect);
  } catch (error) {
    if (error instanceof ParseFailure) return undefined;
    throw error;
  }
  try {
    expectSame(moduleScope(file), program.body);
  } catch (error) {
    throw Object.assign(error, { message: `${path}\n${error.message}` });
  }
  return file.chunksBetween(0, text.length) !== undefined;
}

module.exports = { check, place };
