import { match } from "enum-forward/macro";
type M = { kind?: undefined; value: number } | { kind: "a"; value: string };
const f = (m: M | string) => match(m, { undefined: n => n, a: s => s, _: () => "rest" });
export const actual = f("x");
export const expected = "rest";
