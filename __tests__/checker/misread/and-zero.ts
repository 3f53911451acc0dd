import { match } from "enum-forward/macro";
type Shape = { kind: "Circle"; value: number } | { kind: "Square"; value: string };
const f = (n: number | undefined, x: Shape) => match(n && x, { Circle: () => 1, undefined: () => "u", _: () => "rest" });
export const actual = f(0, { kind: "Circle", value: 1 });
export const expected = "rest";
