import { defineStruct } from "enum-forward/macro";
interface T { p: string[] & { total: number } }
const S = defineStruct<T>()({ derive: ["default"] });
export const actual = typeof S.default().p.total;
export const expected = "number";
