import { defineStruct } from "enum-forward/macro";
class Meter { #level = 1; get level(): number { return this.#level; } private set level(value: number) { this.#level = value; } }
const start = defineStruct<Meter>()({ instance: () => new Meter() }).builder();
export const actual = start.level(2).build().level;
export const expected = 2;
