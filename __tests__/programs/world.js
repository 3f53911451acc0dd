/** What a generated program can touch. Everything it does to it is logged, so that order shows. */
function createWorld() {
  const log = [];
  let clock = 0;
  const note = (...what) => {
    if (log.push(what.join(" ")) > 5000) throw new Error("too long");
    return ++clock;
  };
  const plainPayload = (id) => ({
    id,
    m(...args) {
      return note("m", this.id, ...args) + id;
    },
  });
  /** Copying it, or calling its method on anything else, fails. */
  class Instance {
    #id;
    constructor(id) {
      this.#id = id;
    }
    get id() {
      note("id", this.#id);
      return this.#id;
    }
    m(...args) {
      return note("instance", this.#id, ...args);
    }
  }
  const watched = (target) =>
    new Proxy(target, {
      get: (_, key, receiver) => (note("read", String(key)), Reflect.get(target, key, receiver)),
    });
  const PAYLOADS = [plainPayload, (id) => new Instance(id), (id) => watched(plainPayload(id))];
  const payload = (id) => PAYLOADS[clock % PAYLOADS.length](id);
  class Variant {
    #parts;
    constructor(parts) {
      this.#parts = parts;
    }
    get kind() {
      return this.#parts.kind;
    }
    get value() {
      return this.#parts.value;
    }
  }
  /** A client such as tRPC's: any path can be called. */
  const client = (path) =>
    new Proxy(() => {}, {
      get: (_, key) => (note("path", path, String(key)), client(`${path}.${String(key)}`)),
      apply: (_, __, args) => note("request", path, ...args),
    });
  const variant = (kinds) => () => {
    const at = note("next");
    const parts = { kind: kinds[(at * 7 + log.length + (at >> 2)) % kinds.length], value: payload(at % 11) };
    return at % 5 < 2 ? new Variant(parts) : parts;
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
      get g() {
        note("method", name);
        return this.f;
      },
      own: Object.assign((...args) => note("own", ...args), { call: () => note("own call") }),
      instance: new Instance(clock),
      api: client("api"),
      get p() {
        return note("get", name) + stored;
      },
      set p(value) {
        stored = note("set", name, value);
      },
      toString: () => String(note("text", name)),
    };
  };
  /** Two items. On being closed it logs what `peek` sees, and now and then throws. */
  const items = (peek = () => 0) => ({
    [Symbol.iterator]: () => {
      let left = 2;
      return {
        next: () => ({ value: note("item"), done: left-- <= 0 }),
        return() {
          if (note("close", peek()) % 7 === 0) throw new Error("cannot close");
          return {};
        },
      };
    },
  });
  return {
    log,
    /** A program starts from a time of its own, so that it does the same in any file. */
    restart(time) {
      clock = time;
      log.length = 0;
    },
    world: {
      L: (label, value) => (note(label, value), value),
      /** Logs an object whatever the order of its keys. */
      H: (value) => note(JSON.stringify(Object.entries(value).sort())),
      next: variant(["A", "B", "C"]),
      numbered: variant([0, 1, 2, 3, 4, 5]),
      payload,
      items,
      thenable: (value) => ({ then: (resolve) => resolve(note("then", value)) }),
      anyKey: { toString: () => `k${note("key")}` },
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
