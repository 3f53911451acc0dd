import { defineStruct } from "enum-forward/macro";
interface T { m: ("a" | "b" | "c")[] }
const S = defineStruct<T>()({ derive: ["from"], fields: { m: { repeat: "add", collect: (i: string[]) => [...new Set(i)].sort() as T["m"] } } });
export const actual = S.from({ m: ["b", "c"] }).add("a").add("b").build();
export const expected = { m: ["a", "b", "c"] };
