import { defineStruct } from "enum-forward/macro";
const secret = new WeakMap<object, number>();
class C { label = "a"; constructor(n: number) { secret.set(this, n); } get n(): number { return secret.get(this)!; } }
const S = defineStruct<C>()({ derive: ["from"] });
export const actual = S.from(new C(4)).label("b").build().n;
export const expected = 4;
