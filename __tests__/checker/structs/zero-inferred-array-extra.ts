import { defineStruct } from "enum-forward/macro";
interface Page extends Array<string> { total: number }
const make = (p: Page) => ({ p });
type T = ReturnType<typeof make>;
const S = defineStruct<T>()({ derive: ["default"] });
export const actual = typeof S.default().p.total;
export const expected = "number";
