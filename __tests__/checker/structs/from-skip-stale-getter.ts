import { defineStruct } from "enum-forward/macro";
class Rect { label = ""; constructor(public w: number, public h: number) {} get area() { return this.w * this.h; } }
const S = defineStruct<Rect>()({ derive: ["from"], fields: { label: { skip: f => "area " + f.area } } });
const r = S.from(new Rect(2, 3)).w(10).build();
export const actual = [r.area, r.label];
export const expected = [30, "area 30"];
