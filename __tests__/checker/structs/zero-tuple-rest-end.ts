import { defineStruct } from "enum-forward/macro";
interface T { p: [...string[], number] }
const S = defineStruct<T>()({ derive: ["default"] });
export const actual = S.default().p;
export const expected = [0];
