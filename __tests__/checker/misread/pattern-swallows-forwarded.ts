import { forwardCall } from "enum-forward/macro";
type M = { kind: "tool-x" | `tool-${string}`; type: "num"; num: number; value: string };
const f = (m: M) => forwardCall(m, (n): number => n);
export const actual = f({ kind: "tool-y", type: "num", num: 1, value: "v" });
export const expected = 1;
