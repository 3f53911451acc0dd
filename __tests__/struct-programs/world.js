/** A value as text, with all that a program could tell of it: the order of keys, its class, and whether it is frozen. */
function show(value) {
  if (typeof value === "function") return "a function";
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Error) return `${value.name}: ${value.message}`;
  const frozen = Object.isFrozen(value) ? "frozen " : "";
  if (Symbol.iterator in value) return `${frozen}${value.constructor.name} [${[...value].map(show)}]`;
  const isPlain = Object.getPrototypeOf(value) === Object.prototype;
  const entries = Object.entries(value).map(([key, inner]) => `${key}: ${show(inner)}`);
  return `${frozen}${isPlain ? "" : `instance(${show(value.first)}) `}{${entries}}`;
}

/** What the programs import: `L` records an effect and gives its value back. */
function createWorld() {
  const log = [];
  const L = (label, value) => {
    log.push(`${label} ${show(value)}`);
    return value;
  };
  const requireEqual = (value, copy) =>
    show(value) === show(copy) ? copy : `not equal: ${show(value)} ${show(copy)}`;
  return { log, world: { L, requireEqual } };
}

module.exports = { createWorld, show };
