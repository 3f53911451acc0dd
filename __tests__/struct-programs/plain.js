// `defineStruct` as a run-time function, written from docs/define-struct.md.
const { resolveFields } = require("./plain-rules");

const define = (object, key, value) =>
  Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });

const valueIn = (object, key) => (Object.hasOwn(object, key) ? object[key] : undefined);

const joined = (kept, items) =>
  Array.isArray(kept) ? [...kept, ...items] : new kept.constructor([...kept, ...items]);

function collectOnto(kept, items, { collect, takesOtherItems }) {
  if (items.length === 0) return joined(kept, []);
  const run = (list) => (list.length > 0 ? [...collect([...list])] : list);
  const once = !takesOtherItems && run([...kept]);
  const isSettled = once && JSON.stringify(once) === JSON.stringify(run(once));
  return isSettled ? collect([...kept, ...items]) : joined(kept, collect(items));
}

const convert = ({ into }, value) => (!into ? value : into.length > 1 ? into(...value) : into(value));

function boundsOf({ min = 0, max = Infinity }) {
  if (min === max) return `exactly ${min}`;
  if (max === Infinity) return `at least ${min}`;
  return min === 0 ? `at most ${max}` : `from ${min} to ${max}`;
}

/** A state has the `values` that were set, the `items` that were added, and the collections that were `kept`. */
class PlainStruct {
  constructor(schema, options) {
    this.schema = schema;
    this.options = options;
    this.fields = resolveFields(schema, options);
    this.keepsObject = schema.isClass && !options.finish && !options.instance;
  }

  companion() {
    const { options } = this;
    const built = (state) => this.builder(state)[options.names?.build ?? "build"]();
    return {
      [options.names?.builder ?? "builder"]: (...args) =>
        this.builder(this.fromArguments(options.start, args)),
      new: (...args) => built(this.fromArguments(options.new, args)),
      default: () => built(this.fromZeros()),
      from: (value) => this.builder(this.fromValue(value)),
    };
  }

  emptyState() {
    return { values: new Map(), items: new Map(this.fields.map((field) => [field, []])), kept: new Map() };
  }

  fromArguments(names = [], args) {
    const state = this.emptyState();
    names.forEach((name, index) => {
      const field = this.fields.find((candidate) => candidate.name === name);
      const given = args[index];
      if (field.repeat)
        state.items.set(
          field,
          [...given].map((item) => convert(field, item)),
        );
      else if (field.required || given !== undefined) state.values.set(field, convert(field, given));
    });
    return state;
  }

  fromZeros() {
    const state = this.emptyState();
    if (this.options.instance) return state;
    for (const field of this.fields.filter(({ computed, isShared }) => !computed && !isShared)) {
      if (field.initial) (field.repeat ? state.kept : state.values).set(field, field.initial());
      else if (field.required) state.values.set(field, field.zero());
    }
    return state;
  }

  fromValue(value) {
    const state = { ...this.emptyState(), source: value, untouched: true };
    const isRead = ({ isInherited, name }) => (isInherited ? !this.keepsObject : Object.hasOwn(value, name));
    for (const field of this.fields.filter(isRead)) {
      if (field.repeat) state.kept.set(field, joined(value[field.name], []));
      else state.values.set(field, value[field.name]);
    }
    return state;
  }

  builder(state) {
    const builder = Object.create(null);
    const isMutable = this.options.kind === "mutable";
    const store = (field, values) => {
      const next = isMutable
        ? state
        : { ...state, values: new Map(state.values), items: new Map(state.items) };
      next.untouched = false;
      next.called = [...(state.called ?? []), field];
      if (field.repeat) next.items.set(field, [...next.items.get(field), ...values]);
      else next.values.set(field, values[0]);
      return isMutable ? builder : this.builder(next);
    };
    builder.pipe = (step) => step(builder);
    for (const field of this.fields.filter(({ getter }) => getter))
      builder[field.getter] = () => this.get(field, state);
    for (const field of this.fields.filter(({ setter }) => setter)) {
      builder[field.setter] = (...args) =>
        store(field, [field.into ? field.into(...args) : field.flag && args.length === 0 ? true : args[0]]);
      if (field.allSetter)
        builder[field.allSetter] = (items) =>
          store(
            field,
            [...items].map((item) => convert(field, item)),
          );
      if (field.maybeSetter)
        builder[field.maybeSetter] = (...args) =>
          args[0] === undefined ? builder : builder[field.setter](...args);
    }
    builder.tryBuild = () => this.tryBuild(state);
    builder[this.options.names?.build ?? "build"] = () => {
      const outcome = this.tryBuild(state);
      if (!outcome.ok) throw outcome.error;
      return outcome.value;
    };
    return builder;
  }

  get(field, state) {
    const isCopy = state.source && this.keepsObject;
    if (state.values.has(field) && (!isCopy || state.called?.includes(field))) return state.values.get(field);
    if (field.required && !isCopy) return undefined;
    if (isCopy || this.options.instance) return this.assemble(state)[field.name];
    if (!field.computed?.length) return valueIn(this.assemble(state, [field]), field.name);
    if (this.fields.some((other) => this.problemWith(other, state))) throw this.tryBuild(state).error;
    return this.assemble(state)[field.name];
  }

  problemWith(field, { values, items, kept, source }) {
    if (field.required && !values.has(field) && !(source && field.isInherited))
      return `missing field "${field.name}"`;
    const added = items.get(field).length;
    const isResult = kept.has(field) && added === 0 && (field.collect || field.computed || field.isShared);
    const staysAbsent = source && field.optional && !kept.has(field) && added === 0;
    const count = added + [...(kept.get(field) ?? [])].length;
    if (field.repeat && !isResult && !staysAbsent && (count < field.min || count > field.max))
      return `"${field.name}" takes ${boundsOf(field)} item(s) but has ${count}`;
  }

  tryBuild(state) {
    const { validate, error, finish, freeze } = this.options;
    const failure = (code, problems) => ({
      ok: false,
      error:
        error?.(problems) ??
        new Error(`enum-forward(${code}): Cannot build ${this.schema.name}: ${problems.join("; ")}`),
    });
    const problems = this.fields.flatMap((field) => this.problemWith(field, state) ?? []);
    if (problems.length > 0)
      return failure(
        problems.some((text) => text.startsWith("missing")) ? "missing-field" : "bad-count",
        problems,
      );
    const value = this.assemble(state);
    const message = validate?.(value);
    if (typeof message === "string") return failure("invalid-value", [message]);
    if (freeze) Object.freeze(value);
    return { ok: true, value: finish ? finish(value) : value };
  }

  assemble({ values: given, items, kept, source, untouched, called }, fields = this.fields) {
    const { instance, defaults } = this.options;
    const values = new Map([...given].filter(([field]) => !field.skip || untouched));
    const staysAbsent = (field) => field.optional && (field.skip ? untouched : source);
    for (const field of fields) {
      const added = [...items.get(field)];
      const { collect = (list) => list } = field;
      const startsEmpty = !(instance || field.computed || field.isShared || staysAbsent(field));
      if (kept.has(field))
        values.set(field, (field.collect ? collectOnto : joined)(kept.get(field), added, field));
      else if (field.repeat && (added.length > 0 || startsEmpty)) values.set(field, collect(added));
      else if (field.flag && !values.has(field) && startsEmpty) values.set(field, false);
    }
    const made = instance?.();
    const unset = fields.filter((field) => !values.has(field) && !staysAbsent(field));
    const sharing = unset.filter(({ isShared, computed }) => isShared && !computed);
    const shared = sharing.length > 0 && defaults();
    for (const field of sharing)
      if (!field.mayLack || field.name in shared) values.set(field, shared[field.name]);
    const written = (object, valuesOf) => {
      // An instance gets its keys in the order in which the values come about.
      const set = fields.filter((field) => !unset.includes(field));
      const copied = set.filter((field) => source && !called?.includes(field));
      const order = made ? [...copied, ...set, ...sharing, ...fields] : fields;
      for (const field of order) if (valuesOf.has(field)) define(object, field.name, valuesOf.get(field));
      return object;
    };
    const base =
      made ??
      (source && this.keepsObject && Object.assign(Object.create(Object.getPrototypeOf(source)), source));
    const copy = base && written(base, values);
    for (const field of unset.filter(({ computed }) => computed)) {
      values.set(field, field.computed(copy || written({}, values)));
      if (copy) written(copy, values);
    }
    return copy || written({}, values);
  }
}

/** The macro module for one file, whose calls of `defineStruct` run in the order of `schemas`. */
function plainMacros(schemas) {
  const waiting = [...schemas];
  return { defineStruct: () => (options) => new PlainStruct(waiting.shift(), options).companion() };
}

module.exports = { plainMacros };
