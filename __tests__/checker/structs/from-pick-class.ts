import { defineStruct } from "enum-forward/macro";
class C { private k = 2; a = 1; b = 2; m() { return this.k; } }
const S = defineStruct<Omit<C, never>>()({ derive: ["from"] });
type P = Partial<C>;
const Q = defineStruct<P>()({ derive: ["from"] });
export const actual = [S.from(new C()).build().m(), Q.from(new C()).build().m!()];
export const expected = [2, 2];
