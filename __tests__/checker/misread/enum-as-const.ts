import { forwardCall } from "enum-forward/macro";
enum K { Text = "text", Img = "img" }
const m = { kind: K.Text as const, text: "hi" };
export const actual = forwardCall(m, (p): string => p);
export const expected = "hi";
