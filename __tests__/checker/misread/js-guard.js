import { forwardCall } from "enum-forward/macro";
/** @typedef {{kind:"a"}|{kind:"b"}} S */
/** @type {(s: S) => s is {kind:"a", value:number}} */
function isD(s) { return s.kind === "a"; }
/** @param {S} a @returns {number} */
const f = a => isD(a) ? forwardCall(a, n => n) : 0;
const v = /** @type {const} */ ({ kind: "a", value: 5 });
export const actual = f(v);
export const expected = 5;
