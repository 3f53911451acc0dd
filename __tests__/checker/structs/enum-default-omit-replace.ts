import { defineEnum } from "enum-forward/macro";
class C { id: string = "none" }
type U = { kind: "A"; value: Omit<C, "id"> & { id: number } } | { kind: "B"; value: string };
const U = defineEnum<U>()({ default: "A" });
export const actual = U.default();
export const expected = { kind: "A", value: { id: 0 } };
