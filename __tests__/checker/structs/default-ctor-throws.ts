import { defineStruct } from "enum-forward/macro";
class C { host: string = ""; constructor(init: Partial<C> = {}) { Object.assign(this, init); if (!this.host) throw new Error("host required"); } }
const S = defineStruct<C>()({ derive: ["default"] });
export const actual = S.default();
export const expected = { host: "" };
