import { match } from "enum-forward/macro";
type U = { kind: "a"; n: number } | { kind: "a"; value: number; m: number };
const f = (u: U) => "n" in u ? match(u, { a: p => p.n }) : 0;
const v = { kind: "a" as const, n: 1, value: 2 };
export const actual = f(v);
export const expected = 1;
