import { asDyn } from "enum-forward/macro";

/** @import { V } from "./unions" */
/** @typedef {import("./unions").U} U */
/**
 * @typedef {Object} Circle
 * @property {"circle"} kind
 * @property {number} [value]
 */
/**
 * @template T
 * @typedef {{ kind: "some", value: T }
 *   | { kind: "none" }} Option
 */

/**
 * @param {U} plain
 * @param {Array.<V>} list - several
 * @param {?Option<number>} [nullable]
 */
export function parameters(plain, list, nullable) {
  asDyn(plain);
  asDyn(list[0]);
  if (nullable) asDyn(nullable);
}

/**
 * @param {Object} props
 * @param {U | Circle} props.item
 */
export const destructured = ({ item }) => asDyn(item);

export const inline = (/** @type {V} */ x) => asDyn(x);

/** @type {(x: U) => unknown} */
export const typed = x => asDyn(x);

/** @returns {V} */
function make() {
  return JSON.parse("");
}

/**
 * @template {U} V
 * @param {V} x
 */
export function shadowing(x) {
  asDyn(x);
}

export class Holder {
  /** @type {U} */
  field = JSON.parse("");
  constructor() {
    /** @type {V} */
    this.assigned = make();
  }
  /** @param {Circle | V} x */
  method(x) {
    /** @type {U} */
    const declared = JSON.parse("");
    return [asDyn(x), asDyn(declared), asDyn(this.field), asDyn(this.assigned), asDyn(make()), asDyn(/** @type {U} */ (JSON.parse("")))];
  }
}
