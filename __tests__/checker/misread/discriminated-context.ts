import { match } from "enum-forward/macro";
type H = { t: "x"; run: (j: { kind: "a"; n: number }) => number } | { t: "y"; run: (j: { kind: "a"; value: number }) => number };
const h: H = { t: "x", run: j => match(j, { a: p => p.n }) };
const v = { kind: "a" as const, n: 1, value: 2 };
export const actual = h.run(v);
export const expected = 1;
