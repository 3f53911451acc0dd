import { defineStruct } from "enum-forward/macro";
const join = (...parts: [string, number] | [number, string]) => parts.join("+");
const Sum = defineStruct<{ text: string }>()({ fields: { text: { into: join } }, new: ["text"] });
export const actual = Sum.new(["a", 1]);
export const expected = { text: "a+1" };
