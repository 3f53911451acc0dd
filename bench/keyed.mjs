import { lines, range } from "./project.mjs";
import { race } from "./race.mjs";
import { judged, number, table } from "./report.mjs";

const VALUES = 1024;

/** Serde's shape, with or without a bare tag, and the AWS SDK's, in which each variant declares the others' keys. */
const SHAPES = {
  "objects alone": { bare: false, shared: false },
  "with a bare tag": { bare: true, shared: false },
  "with `?: never` keys": { bare: false, shared: true },
};

function union(count, { bare, shared }) {
  const others = (own) => (shared ? lines(count, (i) => (i === own ? "" : `V${i}?: never;`)) : "");
  const makers = range(count, (i) => `(n: number): U => ({ V${i}: n })`);
  if (bare) makers.push('(): U => "Idle"');
  return `export type U = ${range(count, (i) => `{ V${i}: number; ${others(i)} }`).join(" | ")}${bare ? ' | "Idle"' : ""};
    const makers = [${makers}];
    let seed = 1;
    export const values = Array.from({ length: ${VALUES} }, (_, i) => makers[((seed = (seed * 48271) % 2147483647) >> 4) % makers.length](i));`;
}

const program = (body) => `import { forwardCall, match } from "enum-forward/macro";
  import { values, type U } from "./union.js";
  function score(x: U, i: number) { ${body} }
  export function run() { let sum = 0; for (let i = 0; i < values.length; i++) sum += score(values[i], i); return sum; }`;

/** As people write it: the last variant is what is left, and is not tested for. */
function byHand(count, bare, result) {
  const tests = lines(count - 1, (i) => `if ("V${i}" in x) return ${result(`x.V${i}`, i)};`);
  return `${bare ? `if (typeof x === "string") return ${bare};` : ""} ${tests} return ${result(`x.V${count - 1}`, count - 1)};`;
}

export function keyed() {
  const rows = [];
  for (const [name, shape] of Object.entries(SHAPES)) {
    for (const count of [2, 4, 11]) {
      const own = (payload, at) => `(${payload} * ${at + 2} + i) & 1023`;
      const common = (payload) => `(+${payload} + i) & 1023`;
      const arms = range(count, (i) => `V${i}: n => ${own("n", i)}`).concat(
        shape.bare ? "Idle: () => i" : [],
      );
      const shared = { "union.ts": union(count, shape) };
      const matching = race(shared, {
        hand: program(byHand(count, shape.bare && "i", own)),
        ours: program(`return match(x, { ${arms} }, { keyed: true });`),
      });
      const forwarding = race(shared, {
        hand: program(byHand(count, shape.bare && common("x"), common)),
        ours: program(`return forwardCall(x, n => ${common("n")}, { keyed: true });`),
      });
      const label = `${count} keys, ${name}`;
      const ratio = (what, { ours, hand }) => judged(`${what} at ${label}`, ours / hand, { most: 1.15 });
      rows.push([
        label,
        number(matching.hand / VALUES),
        ratio("match", matching),
        ratio("forwardCall", forwarding),
      ]);
    }
  }
  table(
    "Keyed unions, against hand-written `in` tests",
    ["union", "by hand, ns", "match", "forwardCall"],
    rows,
  );
}
