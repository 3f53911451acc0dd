import { forwardCall } from "enum-forward/macro";
/** @typedef {{kind:"a"}|{kind:"b"}} S */
/** @type {(s: S) => asserts s is {kind:"a", value:number}} */
function must(s) { if (s.kind !== "a") throw new Error("not a"); }
/** @param {S} a
 * @returns {number} */
const f = a => { must(a); return forwardCall(a, n => n); };
const v = /** @type {const} */ ({ kind: "a", value: 5 });
export const actual = f(v);
export const expected = 5;
