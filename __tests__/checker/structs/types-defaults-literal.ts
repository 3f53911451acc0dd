import { defineEnum } from "enum-forward/macro";
type U = { kind: "A"; value: { mode: "x" | "y"; n: number }} | { kind: "B"; value: { n: number } };
const U = defineEnum<U>()({ derive: ["new"], defaults: { A: () => ({ mode: "x" }) } });
export const actual = U.A({ n: 1 });
export const expected = { kind: "A", value: { mode: "x", n: 1 } };
