import { match } from "enum-forward/macro";
type Shape = { kind: "Circle"; value: number } | { kind: "Square"; value: string };
function g(p?: { s: Shape }) { const { s } = p ?? { s: null }; return match(s, { Circle: () => 1, _: () => 2 }); }
export const actual = g();
export const expected = 2;
