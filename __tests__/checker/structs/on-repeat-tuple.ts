import { defineStruct } from "enum-forward/macro";
interface T { p: [number, number] }
const S = defineStruct<T>()({ fields: { p: { repeat: "add" } }, derive: ["default"] });
const p: [number, number] = S.default().p;
export const actual = p.length;
export const expected = 2;
