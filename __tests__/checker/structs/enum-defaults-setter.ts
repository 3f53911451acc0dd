import { defineEnum, type Enum } from "enum-forward/macro";
class P { private _b?: number; a = 1; get b(): number | undefined { return this._b; } set b(v) { this._b = v; } sum() { return this.a + (this._b ?? 0); } }
type U = Enum<{ A: P }>;
const U = defineEnum<U>()({ derive: ["new"], defaults: { A: () => ({ b: 5 }) } });
export const actual = U.A(new P()).value.sum();
export const expected = 6;
