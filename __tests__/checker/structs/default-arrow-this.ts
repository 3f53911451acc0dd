import { defineStruct } from "enum-forward/macro";
class C { n = 1; get = () => this.n; }
const S = defineStruct<C>()({ derive: ["default"] });
const d = S.default(); d.n = 4;
export const actual = d.get();
export const expected = 4;
