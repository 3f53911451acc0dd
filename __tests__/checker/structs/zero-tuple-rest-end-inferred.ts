import { defineStruct } from "enum-forward/macro";
const make = (p: [string, ...string[], number]) => ({ p });
type T = ReturnType<typeof make>;
const S = defineStruct<T>()({ derive: ["default"] });
export const actual = S.default().p;
export const expected = ["", 0];
