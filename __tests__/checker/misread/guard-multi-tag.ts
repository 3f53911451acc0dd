import { match } from "enum-forward/macro";
type Text = { kind: "text" | "code"; text: string };
type Part = Text | { kind: "image"; url: string };
const isImage = (p: Part): p is Extract<Part, { kind: "image" }> => p.kind === "image";
function f(p: Part) { if (isImage(p)) return p.url; return match(p, { text: t => t.text, code: t => t.text }); }
export const actual = f({ kind: "text", text: "hi" });
export const expected = "hi";
