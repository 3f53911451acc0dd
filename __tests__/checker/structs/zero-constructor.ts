import { defineStruct } from "enum-forward/macro";
interface T { make: new () => Date }
const S = defineStruct<T>()({ derive: ["default"] });
export const actual = typeof S.default().make;
export const expected = "function";
