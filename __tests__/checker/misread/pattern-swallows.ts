import { match } from "enum-forward/macro";
type M = { kind: "tool-x" | `tool-${string}`; type: "num"; num: number };
const f = (m: M) => match(m, { num: (n): number => n });
export const actual = f({ kind: "tool-y", type: "num", num: 1 });
export const expected = 1;
