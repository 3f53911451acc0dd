import { defineEnum, type Enum } from "enum-forward/macro";
class P { b?: number; get n(): number { return 0; } }
class Q extends P { #n = 3; get n() { return this.#n; } }
type U = Enum<{ A: P }>;
const U = defineEnum<U>()({ derive: ["new"], defaults: { A: () => ({ b: 5 }) } });
export const actual = U.A(new Q()).value.n;
export const expected = 3;
