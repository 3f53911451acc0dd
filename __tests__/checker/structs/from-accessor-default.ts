import { defineStruct } from "enum-forward/macro";
class C { private _p = 1; get port() { return this._p; } set port(p: number) { this._p = p; } url() { return ":" + this._p; } }
const S = defineStruct<C>()({ derive: ["from"], fields: { port: { default: () => 80 } } });
const r = S.from(new C()).port(5).build();
export const actual = [r.port, r.url(), S.from(new C()).build()];
export const expected = [5, ":5", new C()];
