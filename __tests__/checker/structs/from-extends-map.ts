import { defineStruct } from "enum-forward/macro";
class M extends Map<string, number> { label = "x"; }
const S = defineStruct<M>()({ derive: ["from"] });
export const actual = S.from(new M([["a", 1]])).build().get("a");
export const expected = 1;
