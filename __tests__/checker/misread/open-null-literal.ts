import { match } from "enum-forward/macro";
const f = (s: "null" | (string & {}) | null) => match(s, { null: (v): null => v, _: () => "rest" });
export const actual = [f("null"), f(null)];
export const expected = ["rest", null];
