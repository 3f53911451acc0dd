import { defineStruct } from "enum-forward/macro";
interface T { w: number; readonly twice: number; m(): number }
const S = defineStruct<T>()({ derive: ["from"] });
export const actual = S.from({ w: 1, get twice() { return this.w * 2; }, m() { return 1; } }).w(5).build().twice;
export const expected = 10;
