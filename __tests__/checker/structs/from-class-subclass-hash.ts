import { defineStruct } from "enum-forward/macro";
class Shape { label = "a"; get area(): number { return 0; } }
class Square extends Shape { #s = 3; get area() { return this.#s ** 2; } }
const S = defineStruct<Shape>()({ derive: ["from"] });
export const actual = S.from(new Square()).label("b").build().area;
export const expected = 9;
