import { defineStruct } from "enum-forward/macro";
class Rect { private depth = 2; total = 0; constructor(public w: number) {} volume() { return this.w * this.depth; } }
const S = defineStruct<Rect>()({ derive: ["from"], fields: { total: { skip: f => f.volume() } } });
export const actual = S.from(new Rect(2)).w(10).build().total;
export const expected = 20;
