import { expand } from "enum-forward";
import { transformSync } from "esbuild";
import { race } from "./race.mjs";
import { number, table } from "./report.mjs";

const VALUES = 1024;

const SHARED = {
  "union.ts": `import type { Enum } from "enum-forward/macro";
    export type U = Enum<{ A: number; B: number; C: number; D: number }>;
    let seed = 1;
    export const values = Array.from({ length: ${VALUES} }, (_, i) => ({ kind: "ABCD"[((seed = (seed * 48271) % 2147483647) >> 4) % 4], value: i }) as U);`,
};

const HEAD = `import { builder, defineStruct, forwardCall, match } from "enum-forward/macro";
  import { values, type U } from "./union.js";
  interface Point { x: number; y: number; z?: number }
  const Points = defineStruct<Point>()({ fields: { y: { default: () => 1 } } });
  export const kept: Point[] = [];`;

/** The body of `score(x, i)`. */
const CASES = {
  "`match`, inlined": "return match(x, { A: n => n + i, B: n => n - i, C: n => n & i, D: () => i });",
  "`match`, arms kept whole": "return Math.abs(match(x, { A: n => n + i, B: n => n - i, C: n => n & i, D: () => 0 }));",
  "`forwardCall`": "return forwardCall(x, n => n + i);",
  "`builder`": "return (kept[i] = builder<Point>().y(1).x(i).build()).x;",
  "a chain of `defineStruct`": "return (kept[i] = Points.builder().z(2).x(i).build()).x;",
};

const program = (body) => `${HEAD}
  function score(x: U, i: number): number { ${body} }
  export function run() { let sum = 0; for (let i = 0; i < values.length; i++) sum += score(values[i], i); return sum; }`;

function compile(text, filename) {
  const { code } = expand(text, { filename, typed: filename.endsWith("typed.ts") });
  return transformSync(code, { loader: "ts" }).code;
}

export function typed() {
  const rows = Object.entries(CASES).map(([name, body]) => {
    const times = race(SHARED, { usual: program(body), typed: program(body) }, compile);
    return [name, number(times.usual / VALUES), number(times.typed / VALUES), `${(times.typed / times.usual).toFixed(2)}×`];
  });
  table("Typed output, against the usual expansion", ["call", "usual, ns", "typed, ns", "ratio"], rows);
}
