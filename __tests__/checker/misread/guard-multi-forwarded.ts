import { forwardCall } from "enum-forward/macro";
type Text = { kind: "text" | "code"; text: string };
type Part = Text | { kind: "image"; url: string };
const isText = (p: Part): p is Text => p.kind !== "image";
const f = (ps: Part[]) => ps.filter(isText).map(p => forwardCall(p, t => t.text));
export const actual = f([{ kind: "text", text: "hi" }]);
export const expected = ["hi"];
