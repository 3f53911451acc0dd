import { defineStruct } from "enum-forward/macro";
class C { private data = { port: 1 }; get port(): number { return this.data.port; } set port(p: number) { this.data.port = p; } }
const S = defineStruct<C>()({ derive: ["from"] });
const v = new C(); const base = S.from(v); const a = base.port(5).build(), b = base.port(6).build();
export const actual = [v.port, a.port, b.port];
export const expected = [1, 5, 6];
