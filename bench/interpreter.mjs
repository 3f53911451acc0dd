import { race } from "./race.mjs";
import { number, table } from "./report.mjs";

const binary = (operation) => [
  "a: Node, b: Node",
  operation.replace("A", "evaluate(this.a, env)").replace("B", "evaluate(this.b, env)"),
];

/** Each class's constructor parameters, and the expression that it evaluates. */
const NODES = {
  Num: ["n: number", "this.n"],
  Load: ["slot: number", "env[this.slot]"],
  Store: ["slot: number, a: Node", "(env[this.slot] = evaluate(this.a, env))"],
  Neg: ["a: Node", "0 - evaluate(this.a, env)"],
  Add: binary("A + B"),
  Sub: binary("A - B"),
  Mul: binary("A * B"),
  Mod: binary("A % B"),
  Less: binary("A < B ? 1 : 0"),
  Then: binary("(A, B)"),
  If: ["a: Node, b: Node, c: Node", "evaluate(this.a, env) ? evaluate(this.b, env) : evaluate(this.c, env)"],
  While: ["a: Node, b: Node", "{ while (evaluate(this.a, env)) evaluate(this.b, env); return 0; }"],
};
const names = Object.keys(NODES);

/** A tree-walking interpreter that runs a checksum loop of 2,000 rounds. */
const interpreter = (dispatch, imports = "") => `import { forwardCall, type Enum } from "enum-forward/macro";
  ${imports}
  ${Object.entries(NODES)
    .map(
      ([name, [parameters, body]]) => `class ${name} {
    constructor(${parameters.replace(/\w+:/g, "readonly $&")}) {}
    run(env: number[]): number ${body.startsWith("{") ? body : `{ return ${body}; }`}
  }
  const $${name} = (...args): Node => ({ kind: "${name}", value: new ${name}(...args) });`,
    )
    .join("\n")}
  type Node = Enum<{ ${names.map((name) => `${name}: ${name}`)} }>;
  function evaluate(node: Node, env: number[]): number { ${dispatch} }
  const [i, sum] = [$Load(0), $Load(1)];
  const step = $If($Less($Mod(i, $Num(3)), $Num(1)), $Mul(i, $Num(7)), $Sub(i, $Neg($Num(5))));
  const program = $Then($While($Less(i, $Num(2000)), $Then($Store(1, $Mod($Add(sum, step), $Num(65521))), $Store(0, $Add(i, $Num(1))))), sum);
  export const run = () => evaluate(program, [0, 0]);`;

export function workload() {
  const time = race(
    {},
    {
      forward: interpreter("return forwardCall(node, n => n.run(env));"),
      switch: interpreter(
        `switch (node.kind) { ${names.map((name) => `case "${name}": return node.value.run(env);`).join(" ")} }`,
      ),
      direct: interpreter("return node.value.run(env);"),
      pattern: interpreter(
        `return match(node)${names.map((name) => `.with({ kind: "${name}" }, v => v.value.run(env))`).join("")}.exhaustive();`,
        'import { match } from "ts-pattern";',
      ),
    },
  );
  const labels = {
    forward: "forwardCall",
    switch: "a hand-written switch",
    direct: "node.value.run(env)",
    pattern: "ts-pattern",
  };
  table(
    "An interpreter over 12 node classes",
    ["dispatch", "µs", "against forwardCall"],
    Object.entries(labels).map(([key, label]) => [
      label,
      number(time[key] / 1000),
      `${number(time[key] / time.forward)}×`,
    ]),
  );
}
