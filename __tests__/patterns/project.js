const { join } = require("node:path");
const { expand } = require("enum-forward");
const { createProject, runCli, writeFiles } = require("../support/project");

const folder = createProject({
  "tsconfig.json": '{ "compilerOptions": { "strict": true } }',
  "roles.ts": `export enum Role { Admin = "admin", Guest = "guest" }
    const freeze = <const T,>(value: T): T => value;
    export const Kind = freeze({ A: "a", B: "b" });`,
});
const filename = join(folder, "input.tsx");
const HEAD = 'import { isMatching, match, P } from "enum-forward/pattern.macro";\n';
const expanded = (source, options) => expand(source, { filename, ...options }).code;
const CHAIN = 'match(v).with({ a: P.string }, () => 1).with("b", () => 2).exhaustive()';

function chainsIn(source, project = folder, ...flags) {
  writeFiles(project, { "chains.ts": source });
  return JSON.parse(runCli(["check", "chains.ts", "--json", ...flags], project).stdout).chains;
}

module.exports = { CHAIN, chainsIn, expanded, filename, folder, HEAD };
