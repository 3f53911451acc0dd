import { match } from "enum-forward/macro";
const list = Object.values({ x: { kind: "a" as const }, y: { kind: "b" as const, value: 1 } });
export const actual = list.map(x => match(x, { a: (p): undefined => p, b: p => p }));
export const expected = [undefined, 1];
