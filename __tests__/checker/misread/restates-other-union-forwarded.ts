import { forwardCall } from "enum-forward/macro";
type Job = { kind: "Fetch" } | { kind: "Parse" };
type Wrapped = { kind: "Idle"; value: number };
function g(w: Wrapped, p?: { j: Job }) { const o = p ?? { j: w }; return forwardCall(o.j, v => typeof v === "number" ? v : v.kind); }
export const actual = g({ kind: "Idle", value: 7 });
export const expected = 7;
