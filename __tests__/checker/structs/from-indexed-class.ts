import { defineStruct } from "enum-forward/macro";
class Rect { private depth = 2; width = 3; volume() { return this.width * this.depth; } }
interface H { r: Rect }
type R = H["r"];
const S = defineStruct<R>()({ derive: ["from"] });
const r = S.from(new Rect()).build();
export const actual = [r instanceof Rect, r.volume()];
export const expected = [true, 6];
