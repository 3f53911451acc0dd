const fc = require("fast-check");
const { PRELUDE, union } = require("./declarations");
const { SUBJECTS } = require("./subjects");

const HEAD = `import { asDyn, forwardCall, match, type TagOf } from "enum-forward/macro"; ${PRELUDE}`;

function randomFrom(numbers) {
  const below = (count) => numbers.next().value % count;
  return {
    below,
    pick: (items) => items[below(items.length)],
    chance: (share) => below(1000) < share * 1000,
  };
}

/** Every call gives `[arm, payload]`, typed by `TagOf` and `PayloadOf` alone. `asDyn` and `forwardCall` have no arm. */
function caller(random, { variants }) {
  return (subject, kind) => {
    const needsMatch = kind === "nullable" || kind === "literals";
    const macro = random.pick(needsMatch ? ["match"] : ["asDyn", "forwardCall", "match", "match"]);
    if (macro === "asDyn") return `["", asDyn(${subject})] as const`;
    if (macro === "forwardCall") return `forwardCall(${subject}, p => ["", p] as const)`;
    const tags = variants.flatMap((variant) => (kind === "single" ? variant.tags.slice(0, 1) : variant.tags));
    const hasRest = needsMatch || random.chance(0.3);
    const names = [
      ...(hasRest ? tags.slice(1) : tags),
      ...(kind === "literals" ? ["idle"] : []),
      ...(hasRest ? ["_"] : []),
    ];
    return `match(${subject}, { ${names.map((name) => `${name}: p => ["${name}", p] as const`).join(", ")} })`;
  };
}

/** One line, which exports a list of thunks under `name`. */
function program(random, index) {
  const declared = union(random, `U${index}`);
  const { name: U, variants, tagField } = declared;
  const f = `f${index}`;
  // A guard that added a declared field would leave that variant with no values.
  const isFree = (name) => !new RegExp(`[ .]${name}\\b`).test(declared.declarations);
  const added = random.pick(["value", "value", "payload", "text", "list", "extra"].filter(isFree));
  const form = random.pick(Object.keys(SUBJECTS));
  const tags = variants.flatMap((variant) => variant.tags);
  const {
    code,
    adds,
    values,
    more = [],
  } = SUBJECTS[form]({ f, U, added, variants, tagField, tags, use: caller(random, declared) });
  const valueOf = ({ make, name }) => {
    if (!adds) return make;
    return `Object.assign(${make}, { ${added}: "added" as const })${adds === "typed" ? "" : ` as ${name}`}`;
  };
  const calls = [...(values ?? variants.map(valueOf)), ...more].map((value) => `() => ${f}(${value})`);
  const tagCheck = `const ${f}Tags: [${tags.map((tag) => `"${tag}"`).join(" | ")}, TagOf<${U}>] extends [TagOf<${U}>, ${tags.map((tag) => `"${tag}"`).join(" | ")}] ? true : never = true;`;
  const line = `${declared.declarations} ${tagCheck} ${code} export const p${index} = [${calls.join(", ")}] as const;`;
  return { name: `p${index}`, form, tagField, line };
}

function programsFrom(seed, count) {
  const numbers = fc.sample(fc.noBias(fc.nat(2 ** 30)), { seed, numRuns: count * 150 }).values();
  const random = randomFrom(numbers);
  return Array.from({ length: count }, (_, index) => program(random, index));
}

/** Each program keeps its line, whichever others are left out. */
const fileOf = (programs, isKept = () => true) =>
  [HEAD, ...programs.map((each) => (isKept(each) ? each.line : ""))].join("\n");

module.exports = { fileOf, programsFrom };
