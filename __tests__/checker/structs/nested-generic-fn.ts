import { defineStruct } from "enum-forward/macro";
interface Box<T> { v: T; n: number }
const B = defineStruct<Box<() => string>>()({ derive: ["default"], fields: { v: { default: () => () => "s" } } });
interface Outer { b: Box<() => number> }
const Outer = defineStruct<Outer>()({ derive: ["default"] });
export const actual = typeof Outer.default().b.v();
export const expected = "number";
