import { defineEnum } from "enum-forward/macro";
const id: unique symbol = Symbol();
type U = { kind: "A"; n: number; [id]: number } | { kind: "B"; [id]: number } | { kind: "C" };
const U = defineEnum<U>()({ derive: ["new"] });
export const actual = [U.A({ n: 1, [id]: 2 }), U.B({ [id]: 2 })];
export const expected = [{ kind: "A", n: 1, [id]: 2 }, { kind: "B", [id]: 2 }];
