import { defineStruct } from "enum-forward/macro";
class C { w = 1; hi?() { return 1; } }
const S = defineStruct<C>()({ derive: ["from"] });
export const actual = S.from(new C()).build();
export const expected = new C();
