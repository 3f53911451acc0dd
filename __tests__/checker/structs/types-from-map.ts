import { defineStruct } from "enum-forward/macro";
interface T { n: number; tags?: string[] }
const S = defineStruct<T>()({ derive: ["from"], fields: { tags: { repeat: "tag" } } });
const v: T = { n: 1 };
export const actual = [S.from(v).tag("a").build().tags.length, [v].map(S.from).length];
export const expected = [1, 1];
