import { defineStruct } from "enum-forward/macro";
class C { host: string; port: number; constructor(o?: { host: string; port: number }) { this.host = o?.host as string; this.port = o?.port as number; } }
const S = defineStruct<C>()({ derive: ["default"] });
export const actual = S.default();
export const expected = { host: "", port: 0 };
