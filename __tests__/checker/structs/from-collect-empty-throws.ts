import { defineStruct } from "enum-forward/macro";
interface T { m: number[] }
const S = defineStruct<T>()({ derive: ["from"], fields: { m: { repeat: "add", default: () => [], collect: (i: number[]) => [i.reduce((a, b) => Math.max(a, b))] } } });
export const actual = S.from(S.builder().build()).add(2).build().m;
export const expected = [2];
