import { defineStruct } from "enum-forward/macro";
class C { mode: string; constructor(debug: boolean) { if (debug) this.mode = "a"; else this.mode = "b"; } }
const S = defineStruct<C>()({ derive: ["default"] });
export const actual = S.default();
export const expected = { mode: "" };
