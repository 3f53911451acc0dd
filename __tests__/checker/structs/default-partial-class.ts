import { defineStruct } from "enum-forward/macro";
class C { port = 8080 }
export const actual = defineStruct<Partial<C>>()({ derive: ["default"] }).default();
export const expected = {};
