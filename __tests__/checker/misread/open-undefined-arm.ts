import { match } from "enum-forward/macro";
type Shape = { kind: "Circle"; value: number } | { kind: "Square"; value: string };
const f = (x: Shape | string | undefined) => match(x, { undefined: () => "none", Circle: () => "c", _: () => "rest" });
export const actual = f("hello");
export const expected = "rest";
