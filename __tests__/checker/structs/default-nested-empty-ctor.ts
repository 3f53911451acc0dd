import { defineStruct } from "enum-forward/macro";
class C { m: Map<string, number> = new Map([]); o: Record<string, number> = Object.create(null); l: string[] = new Array<string>(); constructor(public id: number) {} }
const S = defineStruct<C>()({ derive: ["default"] });
export const actual = [S.default().m, S.default().l];
export const expected = [new Map(), []];
