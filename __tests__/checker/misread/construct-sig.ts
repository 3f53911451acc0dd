import { forwardCall } from "enum-forward/macro";
type W<T> = T extends { new (): object } ? { kind: "a" } : { kind: "a"; value: T };
const f = (x: W<{ n: number }>) => forwardCall(x, p => p.n);
export const actual = f({ kind: "a", value: { n: 1 } });
export const expected = 1;
