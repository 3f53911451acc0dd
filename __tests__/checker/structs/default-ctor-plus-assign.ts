import { defineStruct } from "enum-forward/macro";
class C { n: number = 0; constructor(k: number) { this.n += 1; this.n *= 2; } }
const S = defineStruct<C>()({ derive: ["default"] });
export const actual = S.default();
export const expected = { n: 0 };
