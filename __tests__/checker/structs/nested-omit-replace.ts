import { defineStruct } from "enum-forward/macro";
interface Inner { n: number }
const Inner = defineStruct<Inner>()({ derive: ["default"], fields: { n: { default: () => 7 } } });
interface Other { n: number }
interface B { i: Other }
type T = Omit<B, "i"> & { i: Readonly<Inner> };
const S = defineStruct<T>()({ derive: ["default"] });
export const actual = S.default();
export const expected = { i: { n: 7 } };
