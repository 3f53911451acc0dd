import { defineStruct } from "enum-forward/macro";
interface T { s: Set<string> | undefined }
const S = defineStruct<T>()({ derive: ["from"], fields: { s: { repeat: "add", collect: (i: number[]) => new Set(i.map(String)) } } });
export const actual = S.from({ s: undefined }).add(1).build();
export const expected = { s: new Set(["1"]) };
