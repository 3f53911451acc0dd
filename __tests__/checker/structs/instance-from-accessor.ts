import { defineStruct } from "enum-forward/macro";
class Circle { radius = 1; get diameter(): number { return this.radius * 2; } set diameter(value: number) { this.radius = value / 2; } }
const S = defineStruct<Circle>()({ instance: () => new Circle(), derive: ["from"] });
const start = S.from(new Circle());
export const actual = [start.radius(5).build().radius, start.diameter(6).build().radius, start.build().radius];
export const expected = [5, 3, 1];
