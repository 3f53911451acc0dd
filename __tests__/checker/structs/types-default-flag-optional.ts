import { defineStruct } from "enum-forward/macro";
class C { f?: boolean; t?: string[] = undefined; n = 1 }
const S = defineStruct<C>()({ derive: ["default"], fields: { f: { flag: true }, t: { repeat: "t1" } } });
const t: string[] = S.default().t;
export const actual = t;
export const expected = [];
