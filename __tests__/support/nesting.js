const HEAD = `import { match } from "enum-forward/macro";
import type { Pet } from "./pet";
const h = (_: unknown, __: unknown, ...children: unknown[]) => children;
const call = <T,>(run: () => T): T => run();
`;
const PET = 'export type Pet = { kind: "cat"; value: number } | { kind: "dog"; value: string };';
const CALL = 'match(pet, { cat: (lives) => "cat" + lives, dog: (name) => name })';

/** What goes before and after the call, once for each level. */
const NESTINGS = {
  callbacks: ["call(() => ", ")"],
  "callbacks with blocks": ["list.map(function (item) { return ", "; })"],
  "JSX lists": ["<ul>{list.map((item) => (<li key={item}>{", "}</li>))}</ul>"],
  "JSX elements": ["<div>{", "}</div>"],
  "JSX conditions": ["<div>{list.length > 0 && (", ")}</div>"],
  "&& conditions": ["list.length > 0 && (", ")"],
  "?: conditions": ["list.length > 0 ? (", ") : 0"],
  "if statements": ["call(() => { if (list.length > 0) { return ", "; } })"],
  "object literals": ["({ key: ", " })"],
  "array literals": ["[", "]"],
  templates: ["`${", "}`"],
  "match calls": ["match(pet, { dog: () => 0, cat: () => ", " })"],
  "match calls with blocks": [
    "match(pet, { dog: () => 0, cat: (lives) => { if (lives) { return [",
    "]; } } })",
  ],
};

function nested(name, depth, call = CALL) {
  const [before, after] = NESTINGS[name];
  return `${HEAD}export const run = (pet: Pet, list: number[]) => ${before.repeat(depth)}${call}${after.repeat(depth)};`;
}

module.exports = { CALL, HEAD, NESTINGS, PET, nested };
