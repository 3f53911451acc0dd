import { match } from "enum-forward/macro";
type Shape = { kind: "Circle"; value: number } | { kind: "Square"; value: string };
const f = (x: Shape | (() => Shape) | undefined) => match(x, { undefined: () => "none", Circle: () => "c", _: () => "rest" });
export const actual = f(() => ({ kind: "Circle", value: 1 }));
export const expected = "rest";
