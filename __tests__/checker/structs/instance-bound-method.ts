import { defineStruct } from "enum-forward/macro";
class Counter { count = 0; step = this.add.bind(this); loose: Function = () => this.add(); add() { this.count++; } }
const S = defineStruct<Counter>()({ instance: () => new Counter(), derive: ["from"] });
const original = new Counter();
const copy = S.from(original).build();
copy.step();
copy.loose();
export const actual = [original.count, copy.count];
export const expected = [0, 2];
