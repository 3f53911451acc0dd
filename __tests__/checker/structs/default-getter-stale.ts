import { defineStruct } from "enum-forward/macro";
class C { w = 1; get twice() { return this.w * 2; } }
const S = defineStruct<C>()({ derive: ["default"], fields: { w: { default: () => 5 } } });
export const actual = S.default();
export const expected = { w: 5, twice: 10 };
