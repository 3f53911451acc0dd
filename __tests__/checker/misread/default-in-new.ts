import { match } from "enum-forward/macro";
type Shape = { kind: "Circle"; value: number } | { kind: "Square"; value: string };
class Runner { constructor(public run: (j?: Shape | null) => string) {} }
const first: Shape = { kind: "Circle", value: 1 };
const r = new Runner((j = first) => match(j, { Circle: () => "c", _: () => "rest" }));
export const actual = r.run(null);
export const expected = "rest";
