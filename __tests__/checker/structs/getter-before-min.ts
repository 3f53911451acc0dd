import { defineStruct } from "enum-forward/macro";
const start = defineStruct<{ words: string[]; size: number }>()({ kind: "mutable", fields: { words: { repeat: "word", min: 1 }, size: { getter: true, default: f => f.words[0]!.length } } }).builder();
let message = "";
try { start.getSize(); } catch (error) { message = (error as Error).message; }
export const actual = [message.includes("bad-count"), start.word("abc").getSize()];
export const expected = [true, 3];
