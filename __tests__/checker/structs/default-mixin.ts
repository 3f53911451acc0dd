import { defineStruct } from "enum-forward/macro";
const Tagged = <B extends new (...a: any[]) => object>(b: B) => class extends b { tag = "t"; };
class Base { id = 7; }
class C extends Tagged(Base) { port = 8080; }
const S = defineStruct<C>()({ derive: ["default"] });
export const actual = S.default();
export const expected = { port: 8080, id: 7, tag: "t" };
