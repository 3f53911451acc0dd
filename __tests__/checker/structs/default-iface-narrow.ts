import { defineStruct } from "enum-forward/macro";
class C { kind: string = "base"; n: number = 1 }
interface T extends C { kind: "x" }
const S = defineStruct<T>()({ derive: ["default"] });
export const actual = S.default().kind;
export const expected = "x";
