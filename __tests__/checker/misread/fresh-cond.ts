import { forwardCall } from "enum-forward/macro";
function f(c: boolean, k: "text") { const m = { kind: c ? k : "text", type: "x" as const, text: "hi", value: 1 }; return forwardCall(m, (p): string => p); }
export const actual = f(true, "text");
export const expected = "hi";
