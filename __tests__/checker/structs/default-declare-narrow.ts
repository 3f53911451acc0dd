import { defineStruct } from "enum-forward/macro";
class B { v: string | null = null }
class C extends B { declare v: string }
const S = defineStruct<C>()({ derive: ["default"] });
export const actual = S.default();
export const expected = { v: "" };
