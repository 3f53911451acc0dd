import { match } from "enum-forward/macro";
const f = (s: "_" | (string & {})) => match(s, { _: () => "rest" });
export const actual = [f("_"), f("x")];
export const expected = ["rest", "rest"];
