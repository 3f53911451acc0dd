import { defineStruct } from "enum-forward/macro";
class C { constructor(private p: number) {} get port(): number { return this.p; } }
const S = defineStruct<C>()({ derive: ["from"], finish: v => JSON.stringify(v) });
export const actual = S.from(new C(1)).build();
export const expected = '{"port":1}';
