/** What the programs call, and the record of it. */
"use strict";
const { inspect } = require("node:util");

/** It calls no getter. */
const shown = (value) => inspect(value, { depth: 6, sorted: true, compact: true, breakLength: Infinity });

function createProbes({ P }) {
  const state = { log: [], getters: new Set(), subject: undefined };

  function note(...args) {
    const isSubject = args.map((value) => Object.is(value, state.subject));
    state.log.push([typeof this, shown(args), isSubject, Object.is(args.at(-1), args.at(-2))].join(" "));
    return state.log.length;
  }

  /** Its answer is truthy or falsy, and no boolean. */
  function ask(...args) {
    return note.apply(this, args) % 3;
  }

  function change(value, depth) {
    if (typeof value !== "object" || value === null || depth === 0) return;
    if (value instanceof Set && value.size < 4) value.add(value.size);
    for (const [key, { value: field, writable }] of Object.entries(Object.getOwnPropertyDescriptors(value))) {
      change(field, depth - 1);
      const isSwapped = writable && key !== "length" && (typeof field !== "object" || state.log.length % 2);
      if (isSwapped) value[key] = field === "a" ? "b" : "a";
    }
  }

  const probes = {
    note,
    ask,
    isOdd: ask,
    tools: { note, isOdd: ask },
    meddle: (...args) => [ask(...args), change(state.subject, 3)][0],
    seen: (_, key, value) => (state.getters.add(key), value),
    recordOf: (entries) =>
      Object.fromEntries(entries.map(([key, value], at) => [Object(key) === key ? at : key, value])),
    foreign: ["a", 0, undefined, P.optional(P.string), { type: P.select() }, ask],
  };

  /** What a chain does with a value. */
  function trace(run, draw) {
    Object.assign(state, { log: [], getters: new Set(), subject: draw() });
    try {
      state.log.push(`gives ${shown(run(state.subject))}`);
    } catch (error) {
      state.log.push(`throws ${error.constructor.name} ${error.message} ${shown(error.input)}`);
    }
    return { log: state.log.join("\n"), getters: state.getters };
  }

  return { probes, trace };
}

module.exports = { createProbes };
