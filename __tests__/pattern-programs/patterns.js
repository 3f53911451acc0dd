/** Random patterns of ts-pattern's as text, each with a way to draw values that are likely to match it. */
const { pick } = require("../properties/mutations");

const LITERALS = [
  '"a"',
  '"b"',
  '"c"',
  '""',
  "0",
  "-0",
  "1",
  "2",
  "-1",
  "NaN",
  "true",
  "false",
  "null",
  "undefined",
  "1n",
];
/** The names of the prelude, and their values. */
const NAMES = [
  "Level.Low",
  "Level.High",
  "Role.Admin",
  "ROLES.guest",
  "ZERO",
  "MINUS_ZERO",
  "anyNumber",
  "TOKEN",
];
const ODD_VALUES = [
  "{}",
  "[]",
  "[,]",
  "[1, , 2]",
  "new Set()",
  "new Map()",
  "new Date(0)",
  'Object.assign(() => 1, { type: "a", a: 1 })',
  'Object.create({ type: "a", a: 1 })',
  "Object.create(null)",
  '{ 0: "a", length: 1 }',
  'new Proxy({}, { get: (_, key) => (key === "type" ? "a" : undefined) })',
  "{ [TOKEN]: 1 }",
  "1.5",
  "Infinity",
  '"ab"',
];
const KEYS = ["type", "type", "type", "a", "a", "b", "0", "1", "length", "toString", "x y"];

/** Each with values on both sides of its test. */
const CHECKS = {
  "P._": ["1"],
  "P.any": ["undefined"],
  "P.unknown": ["null"],
  "P.string": ['"a"'],
  "P.number": ["NaN", "0"],
  "P.boolean": ["false"],
  "P.bigint": ["0n"],
  "P.symbol": ["TOKEN"],
  "P.nullish": ["null", "undefined"],
  "P.nonNullable": ["0", "null"],
  "P.array()": ["[]", "[1]"],
  "P.set()": ["new Set([1])"],
  "P.map()": ["new Map([[1, 2]])"],
  "P.instanceOf(Date)": ["new Date(0)"],
  'P.string.startsWith("a")': ['"ab"', '"ba"'],
  'P.string.endsWith("a").minLength(2)': ['"ba"', '"a"', '"ab"'],
  'P.string.includes("b").maxLength(2)': ['"ab"', '"abc"'],
  "P.string.length(Level.High)": ['"a"', '"ab"'],
  "P.string.regex(/^a+$/g)": ['"aa"', '"ab"'],
  "P.number.between(-1, 1)": ["-1", "1", "2", "NaN"],
  "P.number.lt(1).gt(-1)": ["0", "1", "-1"],
  "P.number.lte(1).gte(-1).int()": ["1", "-1", "0.5", "2"],
  "P.number.finite().positive()": ["1", "0", "Infinity"],
  "P.number.negative()": ["-1", "-0"],
  "P.bigint.between(1n, 2n)": ["1n", "2n", "3n"],
  "P.bigint.lt(1n).gte(-1n).negative()": ["-1n", "0n", "-2n"],
  "P.bigint.gt(1n).lte(2n).positive()": ["2n", "1n", "3n"],
};

const times = (count, draw) => Array.from({ length: count }, draw);

class Patterns {
  /** The declarations of the constants that the patterns name. */
  constants = [];
  count = 0;

  constructor(random) {
    this.random = random;
  }

  pick(items) {
    return pick(this.random, items);
  }

  anyValue() {
    return this.pick(this.pick([LITERALS, LITERALS, NAMES, ODD_VALUES]));
  }

  /** `selects` says whether it may hold a selection. */
  draw(depth, selects) {
    const forms = depth <= 0 ? LEAVES : this.pick([LEAVES, NESTED, NESTED, OBJECTS]);
    const { text, sample, chains } = this.pick(forms)(this, () => this.draw(depth - 1, selects), selects);
    return { text, chains, sample: () => (this.random(9) === 0 ? this.anyValue() : sample()) };
  }

  key() {
    return `"k${this.count++}"`;
  }

  /** It logs its argument, and may change the subject. */
  predicate() {
    const id = this.count++;
    const call = `${this.pick(["ask", "ask", "meddle"])}(${id}, x)`;
    return this.pick([
      `(x) => ${call}`,
      `(x) => ${call}`,
      `function (x) { return ${call}; }`,
      `() => ask(${id})`,
      "isOdd",
      "tools.isOdd",
    ]);
  }
}

const plain = (text) => ({ text, sample: () => text });
const matcher = (text, sample) => ({ text, sample, chains: true });
const samples = (it, item) => times(it.random(3), item.sample);

function object(it, inner) {
  const fields = [...new Set(times(1 + it.random(2) * it.random(3), () => it.pick(KEYS)))].map((key) => [
    `"${key}"`,
    inner(),
  ]);
  const entry = ([key, field]) =>
    it.random(6) === 0
      ? `get ${key}() { return seen(this, ${key}, ${field.sample()}); }`
      : `${key}: ${field.sample()}`;
  return {
    text: `{ ${fields.map(([key, field]) => `${key}: ${field.text}`).join(", ")} }`,
    sample: () =>
      `{ ${fields
        .filter(() => it.random(10) > 0)
        .map(entry)
        .join(", ")} }`,
  };
}

function tuple(it, inner) {
  const parts = times(it.random(4), inner);
  if (it.random(2)) {
    const item = inner();
    const text = it.pick(["P.array()", `P.array(${item.text})`, `P.array(${item.text}).select(${it.key()})`]);
    parts.splice(it.random(parts.length + 1), 0, {
      text: `...${text}`,
      sample: () => `...[${samples(it, item)}]`,
    });
  }
  return {
    text: `[${parts.map(({ text }) => text)}]`,
    sample: () => `[${parts.map(({ sample }) => sample())}]`,
  };
}

const LEAVES = [
  (it) => plain(it.pick(LITERALS)),
  (it) => plain(it.pick(LITERALS.slice(0, 3))),
  (it) => plain(it.pick(LITERALS.slice(0, 3))),
  (it) => plain(it.pick(NAMES)),
  (it) => {
    const text = it.pick(Object.keys(CHECKS));
    return { text, sample: () => it.pick(CHECKS[text]), chains: text !== "P.array()" };
  },
  (it) => ({ text: `P.when(${it.predicate()})`, sample: () => it.anyValue() }),
  (it, _, selects) =>
    matcher(selects ? `P.select(${it.random(5) ? it.key() : ""})` : "P._", () => it.anyValue()),
  (it, _, selects) =>
    selects ? plain('"a"') : { text: `foreign[${it.random(6)}]`, sample: () => it.anyValue() },
];

const OBJECTS = [object, object, tuple];

const NESTED = [
  object,
  tuple,
  (it, inner) => {
    const parts = times(2 + it.random(2), inner);
    // Alternatives may select under one name.
    const texts = parts.map(({ text }) => (it.random(2) ? text.replace(/"k\d+"/, `"u${it.count}"`) : text));
    it.count++;
    return matcher(`P.union(${texts})`, () => it.pick(parts).sample());
  },
  (it, inner) => {
    const parts = times(2, inner);
    return matcher(`P.intersection(${parts.map(({ text }) => text)})`, () => it.pick(parts).sample());
  },
  (it, inner) => {
    const { text, sample } = inner();
    const form = it.pick([
      `P.optional(${text})`,
      `P.not(${text})`,
      `P.shape(${text})`,
      `P.select(${it.key()}, ${text})`,
    ]);
    return matcher(form, () => (it.random(4) ? sample() : "undefined"));
  },
  (it, inner) => {
    const [base, other] = [inner(), inner()];
    const method = it.pick(["optional()", `select(${it.key()})`, `and(${other.text})`, `or(${other.text})`]);
    return matcher(`${base.chains ? base.text : `P.shape(${base.text})`}.${method}`, () =>
      it.pick([base, other]).sample(),
    );
  },
  (it, inner) => {
    const item = inner();
    if (it.random(3) === 0) return matcher(`P.set(${item.text})`, () => `new Set([${samples(it, item)}])`);
    return {
      text: `P.array(${item.text})${it.pick(["", "", ".optional()"])}`,
      sample: () => `[${samples(it, item)}]`,
    };
  },
  (it, inner) => {
    const [key, item] = [inner(), inner()];
    const entries = () => times(it.random(3), () => `[${key.sample()}, ${item.sample()}]`);
    if (it.random(2)) return matcher(`P.map(${key.text}, ${item.text})`, () => `new Map([${entries()}])`);
    const keys = it.pick([`${key.text}, `, "P.number, ", `P.select(${it.key()}), `, ""]);
    return matcher(`P.record(${keys}${item.text})`, () => `recordOf([${entries()}])`);
  },
  (it, inner) => {
    const pattern = inner();
    const name = `pattern${it.count++}`;
    it.constants.push(`const ${name} = ${pattern.text};`);
    return { ...pattern, text: name };
  },
];

module.exports = { object, Patterns, times };
