import { asDyn } from "enum-forward/macro";
type Part = { kind: "text" | "code"; value: number };
const payloadOf = <T extends Part>(part: T) => asDyn(part);
const labelled: Part & { text: string } = { kind: "text", value: 1, text: "label" };
export const actual: number = payloadOf(labelled);
export const expected = 1;
