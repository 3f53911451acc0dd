// Run in a project that has some version of TypeScript.
const assert = require("node:assert/strict");
const { nodeJob } = require("../../dist/src/node/job");
const { Files } = require("../../dist/src/read/modules/files");
const { TypeReader } = require("../../dist/src/read/reader");
const { SourceFile } = require("../../dist/src/read/syntax/source-file");

const TEXT = `export {};
class Stack extends Array<number> {}
interface Page extends Array<number> { total: number }
interface Later extends Page {}
interface Tags extends Array<string> { note?: string }
class Cat { #age = 1; name = ""; purr = () => 1; accessor size = 1; get id() { return 1; } speak() {} }
interface Pet { speak(): void; get id(): number }
const pet = { speak() {} };
type All = {
  stack: Stack; page: Page; later: Later; match: RegExpMatchArray; filled: string[] & { 0: string };
  branded: [string] & { brand: 1 }; trailing: [...string[], number];
  list: string[]; frozen: readonly string[]; tags: Tags; noted: [string] & { note?: 1 }; leading: [number, ...string[]];
  maker: new () => Cat; statics: typeof Cat; call: () => Cat; cat: Cat; pet: Pet; literal: typeof pet;
};`;

const { path, disk, checker } = nodeJob(TEXT, { filename: "src/types.ts" });
const entry = new SourceFile(path, TEXT);
const [alias] = entry.statementsOf(entry.chunks.at(-1));
const source = checker.open(new TypeReader(new Files(disk, entry)));
const { fields } = source.ofType(alias.typeAnnotation).own();
const namesWhere = (map, holds) => [...map].flatMap(([name, field]) => (holds(field) ? name : [])).sort();
const membersOf = (name) => fields.get(name).type().own().fields;

assert.deepEqual(
  namesWhere(fields, ({ type }) => type().refined),
  ["branded", "filled", "later", "match", "page", "stack", "trailing"],
);
assert.deepEqual(
  namesWhere(fields, ({ type }) => type().own?.().constructs),
  ["maker", "statics"],
);
assert.deepEqual(
  namesWhere(membersOf("cat"), ({ hidden }) => hidden),
  ["#age"],
);
assert.deepEqual(
  ["cat", "pet", "literal"].map((name) => namesWhere(membersOf(name), ({ onPrototype }) => onPrototype)),
  [["id", "size", "speak"], [], []],
);
console.log("done");
