import { defineStruct } from "enum-forward/macro";
interface Point { x: number }
const Point = defineStruct<Point>()({ derive: ["default"], fields: { x: { default: () => 7 } } });
interface T { r: Record<"a", { readonly x: number }> }
const S = defineStruct<T>()({ derive: ["default"] });
export const actual = S.default();
export const expected = { r: { a: { x: 0 } } };
