import { defineStruct } from "enum-forward/macro";
class C { w = 1; get twice() { return this.w * 2; } }
const S = defineStruct<C>()({ derive: ["from"], on: { number: { default: () => 0 } } });
export const actual = [S.from(new C()).w(5).build().twice];
export const expected = [10];
