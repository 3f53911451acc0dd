const fc = require("fast-check");
const { expression, statement, TOP, tree } = require("./generate");

const HEAD = `import { forwardCall as fc, match, asDyn, builder, cascade, isLoaded, defineEnum, defineStruct, type Enum } from "enum-forward/macro";
import { L, H, K, payload, object, callback, fail, items, thenable, anyKey, next as anyNext, numbered as anyNumbered } from "world";
interface P { id: number; m(...args: unknown[]): number }
type U = Enum<{ A: P; B: P; C: P }>;
interface Foo { a: number; b?: number; z: number }
interface Job { first: number; size: number; items: number[]; last: number }
export const programs: unknown[] = [], later: (() => number)[] = [];
const named = (given: P) => given.m(0);
const Five = 5, key = anyKey;
const next: () => U = anyNext;
const numbered: () => Enum<{ 0: P; 1: P; 2: P; 3: P; 4: P; 5: P }> = anyNumbered;
`;

const ENUM = 'const U = defineEnum<U>()({ derive: ["new"], methods: ["m"] });\n';
const STRUCT = `const Job = defineStruct<Job>()({ fields: {
  first: { default: () => L(7, 7) },
  size: { into: (v: number) => L(8, v) },
  items: { repeat: "item" },
  last: { default: f => L(9, f.first + f.size) },
} });\n`;

function renderProgram([time, result, before], inNamespace) {
  const [awaits, yields] = [time % 2 === 1, time % 4 >= 2];
  const numbers = inNamespace ? [...TOP.numbers, "shared"] : TOP.numbers;
  const scope = { ...TOP, numbers, awaits, yields, self: true };
  const body = [...before.map((node) => statement(node, scope)), `return ${expression(result, scope)};`];
  return `programs.push(class {
  v = 3;
  time = ${time};
  ${awaits ? "async " : ""}${yields ? "*" : ""}run(x: U, c: number) {
    let y: U = next(), s: P = payload(1), n = 1, _result = 2, o: any = object();
    ${body.join("\n    ")}
  }
});
`;
}

/**
 * Namespaces are chosen for a whole file. SWC lowers them before the plugin runs, which can make
 * it write that whole file as self-contained, and other files have to try its usual form.
 */
function renderFile(drawn, inNamespaces) {
  const render = (one, index) =>
    inNamespaces
      ? `namespace N${index} {\nexport let shared = 1;\n${renderProgram(one, true)}}\n`
      : renderProgram(one, false);
  const body = drawn.map(render).join("");
  return `${HEAD}${body.includes("U.m(") ? ENUM : ""}${body.includes("Job.") ? STRUCT : ""}${body}`;
}

const program = fc.tuple(fc.noBias(fc.nat(419)), tree(3), fc.array(tree(4), { minLength: 1, maxLength: 2 }));

/** A file holds many programs, since starting the Wasm plugin costs more than expanding one. */
function drawFile(seed, index, size) {
  const drawn = fc.sample(program, { seed: seed * 100_003 + index, numRuns: size, unbiased: true });
  return { drawn, inNamespaces: index % 6 === 5 };
}

module.exports = { drawFile, program, renderFile };
