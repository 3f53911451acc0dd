import { defineStruct } from "enum-forward/macro";
class DefaultMap extends Map<string, number> { constructor(readonly make: () => number) { super(); } }
interface T { m: Map<string, number> }
const S = defineStruct<T>()({ derive: ["from"], fields: { m: { repeat: "add", collect: (i: [string, number][]) => new Map(i) } } });
export const actual = [...S.from({ m: new DefaultMap(() => 0).set("a", 1) }).build().m];
export const expected = [["a", 1]];
