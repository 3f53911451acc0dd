import { match } from "enum-forward/macro";
type Shape = { kind: "Circle"; value: number } | { kind: "Square"; value: string };
function f(t?: [Shape]) { const [s] = t ?? []; return match(s, { Circle: () => "c", _: () => "rest" }); }
export const actual = f();
export const expected = "rest";
