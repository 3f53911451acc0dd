import { defineStruct } from "enum-forward/macro";
class C { host: string = ""; port!: number; constructor() { Object.assign(this, S.default()); } }
const S = defineStruct<C>()({ derive: ["default"], fields: { port: { default: () => 80 } } });
export const actual = S.default();
export const expected = { host: "", port: 80 };
