import { defineStruct } from "enum-forward/macro";
class C { port = 8080; host = "a"; }
const make = () => new C();
type T = ReturnType<typeof make>;
const S = defineStruct<T>()({ derive: ["default"] });
export const actual = S.default();
export const expected = { port: 8080, host: "a" };
