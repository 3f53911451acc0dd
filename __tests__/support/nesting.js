const HEAD = `import { match } from "enum-forward/macro";
import type { Pet, Tree } from "./pet";
const h = (_: unknown, __: unknown, ...children: unknown[]) => children;
const call = <T,>(run: () => T): T => run();
`;
const PET = `export type Pet = { kind: "cat"; value: number } | { kind: "dog"; value: string };
export interface Tree { pet: Pet; kids: Tree[] }`;
const CALL = 'match(tree.pet, { cat: (lives) => "lives " + lives, dog: (name) => name })';

/** What goes before and after the call, once for each level. In the lists, each `tree` is typed by the one outside it. */
const NESTINGS = {
  callbacks: ["call(() => ", ")"],
  "callbacks with blocks": ["tree.kids.map(function (tree) { return ", "; })"],
  "JSX lists": ["<ul>{tree.kids.map((tree) => (<li key={tree.pet.kind}>{", "}</li>))}</ul>"],
  "JSX conditions": ["<div>{tree.kids.length > 0 && (", ")}</div>"],
  "&& conditions": ["tree.kids.length > 0 && (", ")"],
  "?: conditions": ["tree.kids.length > 0 ? (", ") : 0"],
  "if statements": ["call(() => { if (tree.kids.length > 0) { return ", "; } })"],
  "callbacks on an asserted list": ["tree.kids!.map((tree) => ", ")"],
  "callbacks on a list or none": ["(tree.kids ?? []).map((tree) => ", ")"],
  "callbacks on a copied list": ["[...tree.kids].filter(Boolean).map((tree) => ", ")"],
  "callbacks on an optional list": ["tree.kids?.map((tree) => tree.kids.length > 0 ? [", "] : null)"],
  "callbacks in conditions": ["tree && call(() => !tree.kids ? 0 : 1 && ", ")"],
  "object literals": ["({ key: ", " })"],
  "array literals": ["[", "]"],
  "spread arrays": ["[...[", "]]"],
  templates: ["`${", "}`"],
  "match calls": ["match(tree.pet, { dog: () => 0, cat: () => ", " })"],
  "match calls with blocks": ["match(tree.pet, { dog: () => 0, cat: (n) => { if (n) { return [", "]; } } })"],
};

/** An expression with `inner` that deep in it. */
function nest(name, depth, inner = CALL) {
  const [before, after] = NESTINGS[name];
  return before.repeat(depth) + inner + after.repeat(depth);
}

const declare = (name, body) => `export const ${name} = (tree: Tree) => ${body};\n`;

module.exports = { declare, HEAD, nest, NESTINGS, PET };
