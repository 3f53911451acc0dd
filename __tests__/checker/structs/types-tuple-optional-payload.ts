import { defineEnum } from "enum-forward/macro";
type U = ["A", { a: number; b: number }?] | ["B", number];
const U = defineEnum<U>()({ derive: ["new"], defaults: { A: () => ({ b: 1 }) } });
export const actual = U.A({ a: 1 });
export const expected = ["A", { a: 1, b: 1 }];
