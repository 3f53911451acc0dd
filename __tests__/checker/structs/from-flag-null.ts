import { defineStruct } from "enum-forward/macro";
interface T { a: boolean | null; b: boolean | undefined }
const S = defineStruct<T>()({ derive: ["from"], fields: { a: { flag: true }, b: { flag: true } } });
export const actual = S.from({ a: null, b: undefined }).build();
export const expected = { a: null, b: undefined };
