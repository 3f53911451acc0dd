import { forwardCall } from "enum-forward/macro";
class A {
  /** @type {"a"} */
  kind = "a";
  /** @param {number} v */
  set(v) { this.value = v; return this; }
}
/** @param {A} a
 * @returns {number | undefined} */
const f = a => forwardCall(a, n => n);
export const actual = f(new A().set(5));
export const expected = 5;
