import { defineStruct } from "enum-forward/macro";
class Rect { private depth = 2; width = 3; volume() { return this.width * this.depth; } }
const make = () => new Rect();
type R = ReturnType<typeof make>;
const S = defineStruct<R>()({ derive: ["from"] });
const r = S.from(make()).build();
export const actual = [r instanceof Rect, r.volume()];
export const expected = [true, 6];
