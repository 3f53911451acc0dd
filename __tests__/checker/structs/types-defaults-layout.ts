import { defineEnum } from "enum-forward/macro";
type U = { is: "A"; data: { mode: "x" | "y"; n: number }; value: string } | { is: "B"; data: { n: number }; value: string };
const U = defineEnum<U>()({ tag: "is", payload: "data", derive: ["new"], defaults: { A: () => ({ mode: "x" }) } });
// @ts-expect-error not a value of that field
export const wrong = defineEnum<U>()({ tag: "is", payload: "data", derive: ["new"], defaults: { A: () => ({ mode: "z" }) } });
export const actual = U.A({ n: 1 }, { value: "v" });
export const expected = { is: "A", data: { mode: "x", n: 1 }, value: "v" };
