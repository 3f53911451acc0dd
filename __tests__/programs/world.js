/** What a generated program can touch. Everything it does to it is logged, so that order shows. */
function createWorld() {
  const log = [];
  let clock = 0;
  const note = (...what) => {
    if (log.push(what.join(" ")) > 5000) throw new Error("too long");
    return ++clock;
  };
  const payload = (id) => ({
    id,
    m(...args) {
      return note("m", this.id, ...args) + id;
    },
  });
  const variant = (kinds) => () => {
    const at = note("next");
    return { kind: kinds[(at * 7 + log.length) % kinds.length], value: payload(at % 11) };
  };
  const object = (name) => {
    let stored = 0;
    return {
      name,
      list: [1],
      rel: clock % 2 ? [{ deep: 1 }] : { deep: undefined },
      f(...args) {
        return note("f", this?.name, ...args);
      },
      get p() {
        return note("get", name) + stored;
      },
      set p(value) {
        stored = note("set", name, value);
      },
      toString: () => String(note("text", name)),
    };
  };
  return {
    log,
    world: {
      L: (label, value) => (note(label, value), value),
      /** Logs an object whatever the order of its keys. */
      H: (value) => note(JSON.stringify(Object.entries(value).sort())),
      next: variant(["A", "B", "C"]),
      numbered: variant([0, 1, 2, 3, 4, 5]),
      payload,
      object: () => object(`o${note("object")}`),
      callback: () => (note("callback"), (given) => note("called", given.id)),
      fail: (value) => {
        if (note("fail") % 3 === 0) throw new Error(`failed with ${value}`);
        return 1;
      },
      K: class {
        constructor(...args) {
          this.v = note("new", ...args);
        }
      },
    },
  };
}

module.exports = { createWorld };
