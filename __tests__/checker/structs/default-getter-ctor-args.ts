import { defineStruct } from "enum-forward/macro";
class Rect { constructor(public w: number, public h: number) {} get area(): number { return this.w * this.h; } }
const S = defineStruct<Rect>()({ derive: ["default"] });
export const actual = S.default();
export const expected = { w: 0, h: 0, area: 0 };
