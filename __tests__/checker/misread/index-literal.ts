import { match } from "enum-forward/macro";
function f(k: "x" | "y") { const v = ({ x: { kind: "a" }, y: { kind: "b", value: 1 } } as const)[k]; return match(v, { a: (p): undefined => p, b: p => p }); }
export const actual = f("x");
export const expected = undefined;
