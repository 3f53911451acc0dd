import { defineStruct } from "enum-forward/macro";
class Named extends Set<string> { constructor(public label: string, items: string[] = []) { super(items); } }
interface T { s: Set<string> }
const S = defineStruct<T>()({ derive: ["from"], fields: { s: { repeat: "add", collect: (i: string[]) => new Set(i) } } });
export const actual = [...S.from({ s: new Named("x", ["a"]) }).build().s];
export const expected = ["a"];
