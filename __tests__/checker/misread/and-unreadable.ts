import { match } from "enum-forward/macro";
type Shape = { kind: "Circle"; value: number } | { kind: "Square"; value: string };
const id = <T,>(x: T) => x;
const f = (u: { a: 1 } | null, s: Shape) => match(id(u) && s, { Circle: () => "c", _: () => "rest" });
export const actual = f(null, { kind: "Circle", value: 1 });
export const expected = "rest";
