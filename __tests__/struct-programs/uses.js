// Random uses of a definition. Each is the body of a function.
const { accessOf, keyOf, sampleOf } = require("./definitions");

const VALUES = [
  "0",
  '""',
  "false",
  "null",
  '"x"',
  '"b"',
  "outer",
  "given",
  "(outer += 1)",
  'L("a", 1)',
  'L("b", "y")',
  'L("c", outer)',
];
const ABSENT = ["undefined", 'L("absent", undefined)'];

class Uses {
  constructor(random, { schema, options, fields }) {
    Object.assign(this, { random, schema, options, fields });
    this.struct = `${schema.name}s`;
    this.build = `.${options.names?.build ?? "build"}()`;
  }

  value(field) {
    const { random } = this;
    return field.kind === "boolean" && !field.into
      ? random.pick(["true", 'L("no", false)'])
      : random.pick(VALUES);
  }

  oneArgument(field) {
    return field.into?.takesTwo ? `[${this.value(field)}, ${this.value(field)}]` : this.value(field);
  }

  /** One argument of `builder(...)` or `new(...)`. */
  argument(name) {
    const { random } = this;
    const field = this.fields.find((candidate) => candidate.name === name);
    const one = () => this.oneArgument(field);
    if (field.repeat)
      return `${random.pick(["", "new Set"])}([${Array.from({ length: random.below(4) }, one)}])`;
    return field.required || field.flag || random.chance(0.7) ? one() : random.pick(ABSENT);
  }

  call(field) {
    const { random } = this;
    if (field.flag) return `${accessOf(field.setter)}(${random.pick(["", "", "false", this.value(field)])})`;
    const isMaybe = field.maybeSetter && random.chance(0.4);
    const args = field.into?.takesTwo ? [this.value(field), this.value(field)] : [this.value(field)];
    return `${accessOf(isMaybe ? field.maybeSetter : field.setter)}(${isMaybe && random.chance(0.5) ? random.pick(ABSENT) : args.join(", ")})`;
  }

  /** One call that adds `count` items. */
  callForAll(field, count) {
    const items = Array.from({ length: count }, () => this.oneArgument(field));
    const iterable = this.random.pick([`[${items}]`, `L("items", [${items}])`, `[${items}].values()`]);
    return `${accessOf(field.allSetter)}(${iterable})`;
  }

  callsOf(field, count) {
    const { random } = this;
    const together = field.allSetter && random.chance(0.6) ? random.below(count + 1) : undefined;
    const single = Array.from({ length: count - (together ?? 0) }, () => this.call(field));
    return together === undefined ? single : [...single, this.callForAll(field, together)];
  }

  /** Setter calls that the types accept. They build, if `complete`. */
  calls(complete) {
    const { random } = this;
    const countFor = ({ repeat, required, overwritable, min = 0, max = 3 }) => {
      if (repeat) return complete ? min + random.below(max - min + 1) : random.below(2);
      if (overwritable && random.chance(0.5)) return 2 + random.below(2);
      if (this.options.kind === "mutable" && random.chance(0.05)) return 2;
      return Number((complete && required) || random.chance(complete ? 0.5 : 0.25));
    };
    const settable = this.fields.filter(({ setter }) => setter);
    const calls = settable.flatMap((field) => this.callsOf(field, countFor(field)));
    return random.chance(0.3) ? calls : random.shuffled(calls);
  }

  opening() {
    const args = (this.options.start ?? []).map((name) => this.argument(name));
    return `.${this.options.names?.builder ?? "builder"}(${args.join(", ")})`;
  }

  /** The same calls as one chain, in the places where a chain can stand, and through stored builders. */
  chain() {
    const { random, struct, build } = this;
    const [opening, calls] = [this.opening(), this.calls(true)];
    const whole = struct + opening + calls.join("") + build;
    const split = random.below(calls.length + 1);
    const [first, rest] = [calls.slice(0, split).join(""), calls.slice(split).join("")];
    const around = random.pick([
      (code) => `return ${code};`,
      (code) => `return [L("before", outer), ${code}, L("after", outer)];`,
      (code) => `return given && ${code};`,
      (code) => `const outer2 = ${code}; return outer2;`,
      (code) => `return ((made = ${code}) => made)();`,
      (code) => `let outer = 100; return [${code}, outer];`,
    ]);
    return [
      around(whole),
      `const half = ${struct}${opening}${first}; return [half${rest}${build}, half${rest}.tryBuild()];`,
    ];
  }

  /** Builders that are forked, and may lack fields or items. */
  forks() {
    const [left, right] = [false, true].map((complete) => this.calls(complete).join(""));
    return `const base = ${this.struct}${this.opening()}; return [base${left}.tryBuild(), base${right}.tryBuild(), base${this.build}];`;
  }

  /** Getters and `pipe`, on builders that may lack fields. */
  reads() {
    const { random, struct, options } = this;
    const starts = [
      struct + this.opening(),
      ...(options.derive.includes("from") ? [`${struct}.from(${this.literal()})`] : []),
    ];
    const half = () => `const half = ${random.pick(starts)}${this.calls(random.chance(0.5)).join("")};`;
    return [
      `return ${struct}${this.opening()}.pipe(b => L("piped", 0) || b${this.calls(true).join("")})${this.build};`,
      ...this.fields
        .filter(({ getter }) => getter)
        .map(({ getter }) => `${half()} return [half${accessOf(getter)}(), half.tryBuild()];`),
    ];
  }

  /** A value of the type, written by hand. */
  literal() {
    const { random, schema } = this;
    const present = this.fields.filter(
      ({ optional, isInherited }) => !isInherited && (!optional || random.chance(0.5)),
    );
    const members = present.map((field) => `${keyOf(field.name)}: ${sampleOf(random, field)}`);
    return schema.isClass
      ? `Object.assign(Object.create(${schema.name}.prototype), { ${members} })`
      : `{ ${members} }`;
  }

  copies() {
    const { struct, build } = this;
    const made = struct + this.opening() + this.calls(true).join("") + build;
    const uses = [
      `const start = ${struct}.from(${this.literal()}); return [start.tryBuild(), start${this.calls(false).join("")}.tryBuild()];`,
    ];
    // A new instance has its own order of keys, and keeps a field that the value lacks.
    if (this.options.finish || this.options.instance) return uses;
    return [...uses, `const made = ${made}; return requireEqual(made, ${struct}.from(made)${build});`];
  }

  all() {
    const { options, struct } = this;
    return [
      ...this.chain(),
      this.chain()[0],
      this.forks(),
      ...this.reads(),
      ...(options.new
        ? [`return ${struct}.new(${options.new.map((name) => this.argument(name)).join(", ")});`]
        : []),
      ...(options.derive.includes("default") ? [`return ${struct}.default();`] : []),
      ...(options.derive.includes("from") ? this.copies() : []),
    ];
  }
}

const randomUses = (random, definition) => new Uses(random, definition).all();

module.exports = { randomUses };
