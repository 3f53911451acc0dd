import { defineStruct } from "enum-forward/macro";
class E1 extends Error { code = 1; }
const S = defineStruct<E1>()({ derive: ["from"] });
const v = new E1("m"); const r = S.from(v).build();
export const actual = [r.message, r.stack === v.stack, Object.keys(r), r instanceof E1];
export const expected = ["m", true, ["code"], true];
