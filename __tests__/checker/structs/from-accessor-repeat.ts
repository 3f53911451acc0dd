import { defineStruct } from "enum-forward/macro";
class C { private _t: string[] = []; get tags() { return this._t; } set tags(t: string[]) { this._t = t; } n() { return this._t.length; } }
const S = defineStruct<C>()({ derive: ["from"], fields: { tags: { repeat: "tag" } } });
const v = new C(); v.tags = ["a"];
export const actual = [S.from(v).build(), S.from(v).tag("b").build().n()];
export const expected = [v, 2];
