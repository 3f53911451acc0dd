import { defineStruct } from "enum-forward/macro";
class L extends Array<string> { constructor(items: string[]) { super(); this.push(...items); } }
interface T { m: string[] }
const S = defineStruct<T>()({ derive: ["from"], fields: { m: { repeat: "add" } } });
export const actual = [...S.from({ m: new L(["a"]) }).add("b").build().m];
export const expected = ["a", "b"];
