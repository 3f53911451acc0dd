const { VISITOR_KEYS } = require("@babel/types");
const { expand } = require("enum-forward");
const { join } = require("node:path");
const { CHILD_FIELDS } = require("../../dist/src/read/syntax/children");
const { isClosed } = require("../../dist/src/read/syntax/pieces");
const { SourceFile } = require("../../dist/src/read/syntax/source-file");
const { errorFrom } = require("../support/errors");
const { equalHosts, readerHosts } = require("../support/hosts");
const { createProject } = require("../support/project");
const { runModule } = require("../support/run");
const { randomFrom } = require("./mutations");
const { checkPieces } = require("./pieces");
const { drawSnippet, isValid } = require("./snippets");

const SNIPPETS = Number(process.env.SNIPPETS ?? 3000);

test("edited snippets of every form parse in pieces as they do whole", () => {
  const counts = Array.from({ length: SNIPPETS }, (_, seed) => drawSnippet(randomFrom(seed)))
    .filter(({ path, text }) => isValid(path, text))
    .map(({ path, text }) => checkPieces(`/${text}${path}`, text));
  expect(counts.length).toBeGreaterThan(SNIPPETS / 5);
  expect(counts.filter(({ full }) => full === 0).length / counts.length).toBeGreaterThan(0.6);
});

test("the table of children has every field that Babel visits", () => {
  for (const [type, fields] of Object.entries(CHILD_FIELDS))
    expect([type, ...fields]).toEqual(expect.arrayContaining([type, ...VISITOR_KEYS[type]]));
});

test("a search for a name opens only the pieces that mention it", () => {
  const file = new SourceFile("/a.tsx", "f(() => { other }, { key: [<a>{wanted}</a>] }, <b>{unwanted}</b>)");
  const [statement] = file.statementsOf(file.chunks[0]);
  expect(file.nodesNamed("wanted", statement).map(({ start }) => start)).toEqual([31]);
  const [arrow, object, element] = statement.expression.arguments;
  expect([arrow.body, object, element].map(isClosed)).toEqual([true, false, true]);
});

const HEAD = `import { match } from "enum-forward/macro";
type Pet = { kind: "cat"; value: number } | { kind: "dog"; value: number };
const cat: Pet = { kind: "cat", value: 1 }, dog: Pet = { kind: "dog", value: 2 };
const first = (a: unknown, _: unknown) => a;`;
const CALL = "match(pet, { cat: (n) => (swap(), n), dog: (n) => n })";
const folder = createProject({
  "tsconfig.json": "{}",
  "broken.ts": "export const isA = (x: unknown) => { x x };",
});
const filename = join(folder, "input.ts");

describe.each([
  ["an assignment", "const swap = () => { { n = 2; } };"],
  ["an assignment to a pattern", "const swap = () => { ({ a: [n] } = { a: [2] }); };"],
  ["an assignment with an escape", "const swap = () => { \\u006e = 2; };"],
  ["an assignment beside syntax for the full parser", "const swap = () => { n = <number>2; };"],
  ["a var that hides a macro", "const swap = () => { if (n) { var match = () => 0; } match(); n = 2; };"],
])("%s in a piece that holds no call", (_, code) => {
  test.each(Object.keys(equalHosts))("is seen by %s", (host) => {
    const source = `${HEAD}\nexport function run(pet: Pet, n: number) { ${code} return first(n, ${CALL}); }`;
    const { run } = runModule(equalHosts[host](source, filename), filename);
    expect(run({ kind: "cat", value: 7 }, 1)).toBe(1);
  });
});

test("a mistake in a piece that holds a call is a syntax error at its place", () => {
  const source = `${HEAD}\nexport function run(pet: Pet) { ${CALL}; let = = 1 }`;
  expect(errorFrom(() => expand(source, { filename }))).toMatchObject({ code: "syntax-error", line: 5 });
});

test.each(Object.keys(readerHosts))(
  "a mistake in a piece of another file is not one of this file on %s",
  (host) => {
    const source = `${HEAD}\nimport { isA } from "./broken";
export const run = (pet: Pet) => isA(pet) && match(pet, { cat: (n) => n, dog: (n) => n });`;
    const { run } = runModule(
      readerHosts[host](source, filename).replace(/import.*broken.*/, "const isA = () => true;"),
      filename,
    );
    expect(run({ kind: "dog", value: 7 })).toBe(7);
  },
);
