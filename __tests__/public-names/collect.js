/** Every name that a program can rely on, read from the built package. */
const { readFileSync } = require("node:fs");
const { join } = require("node:path");
const ts = require("typescript");
const { expand } = require("enum-forward");
const eslint = require("enum-forward/eslint");
const { buildErrors, runTimeErrors } = require("../../dist/src/errors");
const manifest = require("../../package.json");
const { errorFrom } = require("../support/errors");
const { ROOT } = require("../support/hosts");
const { runCli } = require("../support/project");

const typesOf = (target) => target.types ?? target.default?.types;
const typed = Object.entries(manifest.exports).filter(
  ([name, target]) => !name.includes("*") && typesOf(target),
);
const program = ts.createProgram(
  typed.map(([, target]) => join(ROOT, typesOf(target))),
  { module: ts.ModuleKind.Node16, types: [], skipLibCheck: true },
);
const checker = program.getTypeChecker();

function exportsOf(entry) {
  const file = program.getSourceFile(join(ROOT, typesOf(manifest.exports[entry])));
  return checker.getExportsOfModule(checker.getSymbolAtLocation(file));
}

const namesOf = (symbols) => symbols.map(({ name }) => name);

function membersOf(entry, name) {
  const symbol = checker.getAliasedSymbol(exportsOf(entry).find((found) => found.name === name));
  return namesOf(checker.getDeclaredTypeOfSymbol(symbol).getProperties());
}

/** The engine lists what it knows when it meets an option that it does not. */
function knownTo(call) {
  const source = `import { defineEnum, defineStruct, forwardCall } from "enum-forward/macro";
    type U = { kind: "A" } | { kind: "B" }; declare const u: U; const made = ${call};`;
  const { message } = errorFrom(() => expand(source, { filename: "input.ts" }));
  return JSON.parse(`[${/one of (".*?")\./.exec(message)[1]}]`);
}

function flagsOf(command) {
  const { stderr } = runCli([command, "--none"], ROOT);
  return /which takes (.*)\./.exec(stderr)[1].split(", ");
}

function publicNames() {
  const commands = [...runCli(["--help"], ROOT).stdout.matchAll(/^ {2}([a-z]+) /gm)].map(([, name]) => name);
  const guest = readFileSync(join(ROOT, "swc-plugin/guest/transform.ts"), "utf8");
  const lists = {
    "entry points": Object.keys(manifest.exports),
    programs: Object.keys(manifest.bin),
    ...Object.fromEntries(typed.map(([entry]) => [`exports of ${entry}`, namesOf(exportsOf(entry))])),
    "options of a dispatch": knownTo("forwardCall(u, String, { none: 1 })"),
    "options of defineEnum": knownTo("defineEnum<U>()({ none: 1 })"),
    "derives of defineEnum": knownTo('defineEnum<U>()({ derive: ["none"] })'),
    "options of defineStruct": knownTo("defineStruct<{ a: 1 }>()({ none: 1 })"),
    "derives of defineStruct": knownTo('defineStruct<{ a: 1 }>()({ derive: ["none"] })'),
    "rules of a field": knownTo("defineStruct<{ a: 1 }>()({ fields: { a: { none: 1 } } })"),
    "options of expand": membersOf(".", "ExpandOptions"),
    "options of a plugin": membersOf(".", "PluginOptions"),
    "options of the Wasm plugin": [...new Set(guest.match(/(?<=\boptions\.)\w+/g))],
    "parts of the ESLint plugin": [...Object.keys(eslint.rules), ...Object.keys(eslint.configs)],
    "options of its rule": Object.keys(eslint.rules.expands.meta.schema[0].properties),
    ...Object.fromEntries(commands.map((command) => [`flags of ${command}`, flagsOf(command)])),
    "build errors": Object.keys(buildErrors),
    "run-time errors": Object.keys(runTimeErrors),
  };
  const filled = Object.entries(lists).filter(([, names]) => names.length > 0);
  return Object.fromEntries(filled.map(([kind, names]) => [kind, [...names].sort()]));
}

module.exports = { publicNames };
