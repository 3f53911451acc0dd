import { defineStruct } from "enum-forward/macro";
class B { constructor(public port: number) {} }
class C extends B { host = "h"; constructor() { super(8080); } }
const S = defineStruct<C>()({ derive: ["default"] });
export const actual = S.default();
export const expected = { port: 8080, host: "h" };
