import { defineStruct } from "enum-forward/macro";
interface Job { rank: number }
interface T { m: Job[] }
const S = defineStruct<T>()({ derive: ["from"], fields: { m: { repeat: "add", collect: (i: Job[]) => i.map(j => ({ ...j })).sort((a, b) => a.rank - b.rank) } } });
export const actual = S.from({ m: [{ rank: 2 }] }).add({ rank: 1 }).build().m;
export const expected = [{ rank: 1 }, { rank: 2 }];
