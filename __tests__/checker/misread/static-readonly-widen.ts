import { forwardCall } from "enum-forward/macro";
class C { static readonly K = "text"; }
const m = { kind: C.K, type: "x" as const, text: "hi", value: 1 };
export const actual = forwardCall(m, (p): number => p);
export const expected = 1;
