import { match } from "enum-forward/macro";
function f(kind: "text" | "code") { console.assert(kind.length > 0); const m = { kind, text: "hi" }; return match(m, { text: t => t.text, code: t => t.text }); }
export const actual = f("text");
export const expected = "hi";
