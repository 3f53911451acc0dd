const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const fc = require("fast-check");
const { moduleScope } = require("../../dist/src/read/scopes/block");
const { SourceFile } = require("../../dist/src/read/syntax/source-file");
const { inModules, runNode } = require("../support/project");
const { check, place } = require("./declarations");
const { checkPieces } = require("./pieces");
const { isValid } = require("./snippets");

const FILES = Number(process.env.SCANNER_FILES ?? 400);

const installed = readdirSync(inModules(""), { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && !entry.name.startsWith("."))
  .flatMap(({ name }) => readdirSync(inModules(name), { recursive: true, withFileTypes: true }))
  .filter((entry) => entry.isFile())
  .map((entry) => join(entry.parentPath, entry.name))
  .sort();

test.each([
  ["declaration files", /\.d\.[cm]?ts$/, 0.99],
  ["TypeScript sources", /(?<!\.d)\.tsx?$/, 0.9],
])("the scanner agrees with the parser on installed %s", (_, pattern, share) => {
  const all = installed.filter((path) => pattern.test(path));
  const sample = all.filter((__, index) => index % Math.ceil(all.length / FILES) === 0);
  const outcomes = sample
    .map((path) => check(path, readFileSync(path, "utf8").replace(/^\uFEFF/, "")))
    .filter((outcome) => outcome !== undefined);
  if (process.env.SCANNER_FILES)
    console.log(`${outcomes.filter(Boolean).length} of ${outcomes.length} split without the parser`);
  expect(outcomes.length).toBeGreaterThan(50);
  expect(outcomes.filter(Boolean).length / outcomes.length).toBeGreaterThan(share);
});

test.each([
  ["declaration files", /\.d\.[cm]?ts$/, 0.6],
  ["TypeScript sources", /(?<!\.d)\.tsx?$/, 0.9],
  ["JavaScript", /\.[cm]?jsx?$/, 0.9],
])("installed %s parse in pieces as they do whole", (_, pattern, share) => {
  const all = installed.filter((path) => pattern.test(path));
  const counts = all
    .filter((__, index) => index % Math.ceil((4 * all.length) / FILES) === 0)
    .map((path) => [path, readFileSync(path, "utf8").replace(/^\uFEFF/, "")])
    .filter(([path, text]) => text.length < 30_000 && isValid(path, text))
    .map(([path, text]) => checkPieces(path, text));
  expect(counts.length).toBeGreaterThan(50);
  expect(counts.filter(({ full }) => full === 0).length / counts.length).toBeGreaterThan(share);
});

const STATEMENTS = [
  "type A = { a: '}' }",
  "export type B<T> = Array<T>",
  "interface I { <T>(x: T): void }",
  "type F = <T>(x: T) => T",
  "type M =\nimport('m').X",
  "const r = /[}'`]/g, s = 1",
  "const d = a / b / c",
  "const e = (a) / 2 / (b)",
  "if (a) /'/.test(b)",
  "x = y! / 2 // '",
  "let { p, q: [z] } = o",
  "const t = `${{ a: `}` }.a}type T = 1`",
  "const j = <p a='\"'>it's {`<`}<br/></p>",
  "const g = <T,>(x: T) => x",
  "const f = function\nnamed() {}",
  "const k =\nclass K {}",
  "export default class D {}",
  "export default async function () {}",
  "export\nconst split = 1",
  "declare const u: 1",
  "export /* c */ interface J {}",
  "abstract class Q {}",
  "const enum E { A }",
  "namespace N { export type X = 1\nconst y = '}' }",
  "namespace N.M { }",
  "declare module 'm' { type Y = 1 }",
  "declare global { var v: 1 }",
  "@decorated class W {}",
  "function* gen() {}",
  "import type { Z } from 'z'",
  "import q2 = N.X",
  "export * from 'all'",
  "export * as all from 'all'",
  "export { A as AA }",
  "type = module.exports",
  "a.type\nb",
  "x = y as\nconst",
  "i++",
  "for (const l of m) {}",
  "if (a) b\nelse c",
  "// type Hidden = 1",
  "/* }\ntype Hidden = 1 */",
  "const é = 1",
  "export type \\u0061b = 1",
  "export /**/ = a",
  "const /**/ enum /**/ F {}",
  "function* /**/ hidden() {}",
  "let w1,\u3000w2",
  "type\u00a0Wide\u2003= 1",
  "do {} while (a)",
  "label: {}",
  "const ac = [] as const\n/** doc */",
  "async function af() {}",
  "const c = a < b, h = c > d",
];

test("JSX text in a .ts file hides no declaration", () => {
  const file = new SourceFile("/a.ts", "const j = <p>it's</p>; enum E { A } // '");
  expect(moduleScope(file).own("E").map(place)).toEqual(["enum E 23 35"]);
});

test("the scanner agrees with the parser on awkward statements in any order", () => {
  const texts = fc
    .array(fc.tuple(fc.constantFrom(...STATEMENTS), fc.constantFrom("\n", ";", ";\n", "\r\n", " ")), {
      maxLength: 7,
    })
    .map((parts) => parts.flat().join(""));
  fc.assert(
    fc.property(texts, fc.constantFrom("/a.ts", "/a.tsx"), (text, path) => void check(path, text)),
    { seed: 2, numRuns: Math.min(10 * FILES, 200_000) },
  );
});

test("the scanner agrees with the parser on mutated sources, and no mutant ends in a raw exception", () => {
  // In a process of its own, which is stopped if it outgrows this heap or hangs.
  const { stdout } = runNode(["--max-old-space-size=512", join(__dirname, "mutated-sources.js"), "500", "1"]);
  const { valid, split } = JSON.parse(stdout);
  expect(valid).toBeGreaterThan(250);
  expect(split / valid).toBeGreaterThan(0.7);
});
