import { match } from "enum-forward/macro";
const out: unknown[] = [];
for (const x of [{ kind: "a" }, { kind: "b", value: 1 }] as const) out.push(match(x, { a: (p): undefined => p, b: p => p }));
export const actual = out;
export const expected = [undefined, 1];
