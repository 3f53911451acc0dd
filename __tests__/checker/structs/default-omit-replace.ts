import { defineStruct } from "enum-forward/macro";
class C { id: string = "none"; n: number = 0 }
type T = Omit<C, "id"> & { id: number };
const S = defineStruct<T>()({ derive: ["default"] });
export const actual = S.default();
export const expected = { id: 0, n: 0 };
