import { defineStruct } from "enum-forward/macro";
interface T { n: number; o?: string[] }
const S = defineStruct<T>()({ derive: ["from"], fields: { o: { repeat: "o1", min: 1 } } });
export const actual = S.from({ n: 1 }).build();
export const expected = { n: 1 };
