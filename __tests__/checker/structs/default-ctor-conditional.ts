import { defineStruct } from "enum-forward/macro";
class C { host!: string; constructor(host?: string) { if (host) this.host = host; } }
const S = defineStruct<C>()({ derive: ["default"] });
export const actual = S.default();
export const expected = { host: "" };
