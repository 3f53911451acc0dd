import { defineStruct } from "enum-forward/macro";
interface T { a: Readonly<string>; b: string & {}; c: string | (string & {}); d: "x" | string; e: `${string}`; f: Required<{ x?: boolean }>["x"] }
const S = defineStruct<T>()({ on: { string: { default: () => "d" }, boolean: { flag: true } } });
const t: T = S.builder().b("b").c("c").build();
export const actual = t;
export const expected = { a: "d", b: "b", c: "c", d: "d", e: "d", f: false };
