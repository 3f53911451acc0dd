import { match } from "enum-forward/macro";
type Shape = { kind: "Circle"; value: number } | { kind: "Square"; value: string };
const f = (x: Shape | number | undefined) => match(x, { undefined: () => "none", Circle: () => "c", _: () => "rest" });
export const actual = f(3);
export const expected = "rest";
