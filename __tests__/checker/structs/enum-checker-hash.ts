import { defineEnum, type Enum } from "enum-forward/macro";
class P { #n = 4; get n() { return this.#n; } size?: number }
const make = () => new P();
type U = Enum<{ A: ReturnType<typeof make> }>;
const U = defineEnum<U>()({ derive: ["new"], defaults: { A: () => ({ size: 1 }) } });
export const actual = U.A(new P()).value.n;
export const expected = 4;
