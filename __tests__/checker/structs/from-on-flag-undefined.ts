import { defineStruct } from "enum-forward/macro";
interface T { b: boolean | undefined }
const S = defineStruct<T>()({ derive: ["from"], on: { boolean: { flag: true } } });
export const actual = S.from({ b: undefined }).build();
export const expected = { b: undefined };
