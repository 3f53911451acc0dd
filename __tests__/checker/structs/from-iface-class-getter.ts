import { defineStruct } from "enum-forward/macro";
interface T { w: number; readonly twice: number; m(): number }
class C implements T { w = 1; get twice() { return this.w * 2; } m() { return 1; } }
const S = defineStruct<T>()({ derive: ["from"] });
export const actual = [S.from(new C()).build(), S.from(new C()).w(5).build().twice];
export const expected = [new C(), 10];
