import { forwardCall } from "enum-forward/macro";
enum K { Text = "text", Img = "img" }
function f(kind: K.Text) { const m = { kind, text: "hi" }; return forwardCall(m, (p): string => p); }
export const actual = f(K.Text);
export const expected = "hi";
