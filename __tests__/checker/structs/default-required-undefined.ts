import { defineStruct } from "enum-forward/macro";
class C { a?: number = undefined }
const S = defineStruct<Required<C>>()({ derive: ["default"] });
export const actual = S.default();
export const expected = { a: 0 };
