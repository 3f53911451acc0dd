import { defineStruct } from "enum-forward/macro";
interface T { m: [string, number][] }
const S = defineStruct<T>()({ derive: ["from"], fields: { m: { repeat: "add", collect: (i: [string, number][]) => [...new Map(i)] } } });
export const actual = S.from({ m: [["a", 1]] }).add(["a", 2]).build().m;
export const expected = [["a", 2]];
