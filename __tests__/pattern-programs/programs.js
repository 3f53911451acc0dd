/** Modules of random chains, each in a function of its own with values to try it on. */
const { randomFrom } = require("../properties/mutations");
const { object, Patterns, times } = require("./patterns");

const PRELUDE = `import { isMatching, match, P } from "enum-forward/pattern.macro";
import { ask, foreign, isOdd, meddle, note, recordOf, seen, tools as untyped } from "probes";
const tools: Record<"note" | "isOdd", (x: unknown) => number> = untyped;
enum Level { Low, High }
enum Role { Admin = "a" }
const ROLES = { guest: "b" } as const;
const ZERO = 0, MINUS_ZERO = -0, TOKEN: symbol = Symbol.for("token");
const anyNumber: number = NaN;
`;

/** Where a chain stands. */
const PLACES = [
  (chain) => `return ${chain};`,
  (chain) => `return ${chain};`,
  (chain) => `const result = ${chain}; return [result];`,
  (chain) => `let result; result = ${chain}; return result;`,
  (chain) => `${chain};`,
  (chain) => `return [note("before"), ${chain}, note("after")];`,
  (chain) => `return note("before") && ${chain};`,
  (chain) => `return ((result = ${chain}) => result)();`,
  (chain) => `const all = []; for (let i = 0; i < 2 && all.push(${chain}); i++); return all;`,
  (chain) =>
    `const Component = () => { try { return \`\${typeof ${chain}}\`; } finally { note("end"); } }; return Component();`,
];

function handler(it) {
  const id = it.count++;
  return it.pick([
    { text: `() => note(${id})` },
    { text: `() => note(${id})` },
    { text: `() => { if (note(${id})) return ${id}; }` },
    { text: `(x) => note(${id}, x)`, selects: true },
    { text: `(v) => { const got = note(${id}, v); return got; }`, selects: true },
    { text: `(x, whole) => note(${id}, x, whole)`, selects: true },
    { text: it.pick(["note", "tools.note"]), selects: true },
  ]);
}

/** The arms of one chain tend to have one form, so that they have tests to share. */
function formOf(it) {
  const depth = it.random(4);
  const field = (selects) => () => it.draw(depth - 1, selects);
  const literal = () => it.draw(0, false);
  const joined = (keys, parts) => ({
    text: keys
      ? `{ ${parts.map(({ text }, at) => `${keys[at]}: ${text}`)} }`
      : `[${parts.map(({ text }) => text)}]`,
    sample: () =>
      keys
        ? `{ ${parts.map(({ sample }, at) => `${keys[at]}: ${sample()}`)} }`
        : `[${parts.map(({ sample }) => sample())}]`,
  });
  const tag = () => {
    const text = it.pick([
      '"a"',
      '"b"',
      '"c"',
      "Role.Admin",
      "0",
      "Level.Low",
      "Level.High",
      "undefined",
      '""',
    ]);
    return { text, sample: () => it.pick([text, text, text, "-0"]) };
  };
  const tagged = (selects) => joined(["type", "a"], [tag(), ...times(it.random(2), field(selects))]);
  return it.pick([
    { draw: (selects) => it.draw(depth, selects) },
    { draw: (selects) => it.draw(depth, selects) },
    { draw: literal },
    { draw: tag },
    { draw: () => joined(["type"], [tag()]) },
    { draw: tagged },
    { draw: (selects) => joined(["type", "b"], [tag(), tagged(selects)]) },
    { draw: (selects) => object(it, field(selects)) },
    {
      draw: (selects) => joined(undefined, [tagged(selects), it.draw(depth, selects)]),
      subject: '[v?.[0], note("part") && v?.[1]]',
    },
    { draw: (selects) => joined(["a", "v"], times(2, field(selects))), subject: "{ a: v?.a, v }" },
  ]);
}

function arm(it, form, drawn) {
  const { text, selects = false } = handler(it);
  const pattern = (allowed) => drawn[drawn.push(form.draw(allowed)) - 1].text;
  const choice = it.random(14);
  if (choice === 0) return `.when(${it.predicate()}, ${text})`;
  if (choice <= 2) return `.with(${pattern(selects)}, ${it.predicate()}, ${text})`;
  const count = choice <= 4 ? 2 + it.random(2) : 1;
  return `.with(${times(count, () => pattern(selects && count === 1))}, ${text})`;
}

function chain(it) {
  const form = formOf(it);
  const drawn = [form.draw(false)];
  const subject = form.subject ?? it.pick(["v", "v", '(note("subject"), v)']);
  const arms = times(1 + it.random(5), () => arm(it, form, drawn)).join("\n    ");
  const ending = it.pick([
    ".exhaustive()",
    ".run()",
    `.exhaustive(${handler(it).text})`,
    `.otherwise(${handler(it).text})`,
  ]);
  const whole = `match(${subject})${it.pick(["", ".returnType<unknown>()"])}\n    ${arms}${it.pick(["", "", ".narrow()"])}${ending}`;
  const test = it.pick([
    `isMatching(${drawn[0].text}, ${subject})`,
    `isMatching(${drawn[0].text})(${subject})`,
  ]);
  const values = times(8, () => `() => (${it.pick(drawn).sample()})`);
  return `{\n  run(v: any) { ${it.pick(PLACES)(it.random(10) ? whole : test)} },\n  values: [${values.join(", ")}],\n}`;
}

/** An older release would fail on these before any chain runs. */
function withinReach(source, { P }) {
  if (!P.record) source = source.replaceAll("P.record(", "P.intersection(").replaceAll("P.unknown", "P.any");
  if (!P.nonNullable) source = source.replaceAll("P.nonNullable", "P.any");
  return typeof P.string.length === "function" ? source : source.replaceAll(".length(", ".minLength(");
}

/** Its export `cases` has `count` chains. */
function drawProgram(seed, count, library) {
  const it = new Patterns(randomFrom(seed));
  const chains = times(count, () => chain(it));
  const source = `${PRELUDE}${it.constants.join("\n")}\nexport const cases = [${chains.join(",\n")}];\n`;
  return withinReach(source, library);
}

module.exports = { drawProgram };
