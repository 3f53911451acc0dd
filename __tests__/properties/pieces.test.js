const { VISITOR_KEYS } = require("@babel/types");
const { expand } = require("enum-forward");
const { join } = require("node:path");
const { walk } = require("../../dist/src/read/syntax/ast");
const { CHILD_FIELDS } = require("../../dist/src/read/syntax/children");
const { Lookback } = require("../../dist/src/read/syntax/lookback");
const { isClosed } = require("../../dist/src/read/syntax/pieces");
const { SourceFile, WrongPiece } = require("../../dist/src/read/syntax/source-file");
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

describe.each([
  ["an awaited operand", "await (n) / 2"],
  ["a variable named of", "of / 2"],
  ["a number that ends in a dot", "1. / 2"],
  ["a field named as a keyword", "box. in / 2"],
  ["a call with a bracket in a string", 'first("if (", 0) / 2'],
])("a division after %s", (_, code) => {
  test.each(Object.keys(equalHosts))("hides no declaration from %s", async (host) => {
    const source = `${HEAD}
export async function run(pet: Pet, n = 1, of = 1, box = { in: 1 }) {
  { ${code} } const match = (..._: unknown[]) => "local"; { n / 3 }
  return match(pet, { cat: () => 1, dog: () => 2 });
}
export const other = (pet: Pet) => match(pet, { cat: () => 1, dog: () => 2 });`;
    const { run } = runModule(equalHosts[host](source, filename), filename);
    expect(await run({ kind: "cat", value: 7 })).toBe("local");
  });
});

test.each([
  "x = <Select<string, { a: () => '>' }> b={1} />",
  "x = <p>{w! / 2}</p>, <p>{i++ / 2}</p>",
  "class A { delete<T>(a: T): Promise<T> { return a } }",
  "let f: <T>(a: T) => Promise<T>, g: { <T>(a: T): { a: T } }",
  "[a[0], a[1]] = [a[1], a[0]]; ({ x: this.x } = p)",
  "x = a[0] < 0 ? -1 : a[0] > -1",
  "x = c ? (e: E): void => {} : undefined",
  `${"[a = ".repeat(40)}1${"] = b".repeat(40)}`,
])("the quick parser knows %s", (code) => {
  const text = `function f() { ${code} }`;
  const file = new SourceFile("/a.tsx", text);
  walk(file.statementsOf(file.chunks.at(-1))[0], (node) => expect(node.loc).toBeUndefined());
});

test("a piece that the full parser does not have makes the engine start again with the whole file", () => {
  const source = `${HEAD}\nexport function run(pet: Pet, n: number) { { n / 2 } { n / 3; return ${CALL}; } }`;
  const right = expand(source, { filename }).code;
  const fault = jest.spyOn(Lookback.prototype, "startsRegex").mockReturnValue(true);
  try {
    expect(() => checkPieces("/a.ts", source)).toThrow(WrongPiece);
    expect(expand(source, { filename }).code).toBe(right);
  } finally {
    fault.mockRestore();
  }
});
