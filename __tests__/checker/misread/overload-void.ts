import { forwardCall } from "enum-forward/macro";
type Job = { kind: "Fetch" } | { kind: "Parse" };
type Done = { kind: "Fetch"; value: number };
const done: Done = { kind: "Fetch", value: 5 };
function g(a: string, b: void): Done;
function g(a: string): Job;
function g(): Job { return done; }
export const actual = forwardCall(g("a"), (n): number => n);
export const expected = 5;
