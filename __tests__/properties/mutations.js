const { readdirSync, readFileSync, statSync } = require("node:fs");
const { join } = require("node:path");
const { ROOT } = require("../support/hosts");

/** A seeded source of integers below a bound. */
function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
}

const pick = (random, items) => items[random(items.length)];

const PACKAGES = [
  "next/dist/client",
  "@bufbuild",
  "@types",
  "@notionhq",
  "@jridgewell",
  "eslint/lib",
  "stripe/esm",
  "ts-pattern",
];

/** The parser, which is the judge, sees no declaration in a comment. */
const withoutDocTypes = (text) => text.replace(/@(typedef|import)/g, "$1");

/** Sources of installed packages, small enough that a mutation is a real part of one. */
function realSources() {
  const paths = PACKAGES.map((name) => join(ROOT, "node_modules", name)).flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((file) => /\.[cm]?[jt]sx?$/.test(file))
      .sort()
      .map((file) => join(folder, file)),
  );
  return (random) => {
    for (;;) {
      const path = pick(random, paths);
      const stats = statSync(path);
      if (stats.isFile() && stats.size > 200 && stats.size < 8000)
        return { path, text: withoutDocTypes(readFileSync(path, "utf8")) };
    }
  };
}

const SPACES = [
  "\n",
  "\r",
  "\r\n",
  "\t",
  "\v",
  "\u00a0",
  "\u2003",
  "\u2028",
  "\u3000",
  "\ufeff",
  " ".repeat(40),
];
const COMMENTS = ["/**/", " /* ' */ ", "/*\n*/", " // `\n", "/* class A {} */", " // }\r"];
const TOKENS = [
  ...[
    "{",
    "}",
    "(",
    ")",
    "[",
    "]",
    "<",
    ">",
    "`",
    "'",
    '"',
    "/",
    "${",
    "\\",
    "@",
    "#",
    ",",
    ";",
    "!",
    "=>",
    ".",
    "é",
    "\\u0061",
  ],
  ...["export ", "declare ", "type ", "async ", "const ", "default ", "abstract ", "/[/'`]/", "<a>'</a>"],
];
const STATEMENTS = [
  "type M = 1",
  "const m = /}/, n = 1",
  "if (a) /'/.test(b)",
  "a++",
  "export default a",
  "enum M {}",
  "var m",
];

function placeOf(random, text, pattern) {
  const matches = [...text.matchAll(pattern)];
  return matches.length > 0 ? pick(random, matches) : { 0: "", index: 0 };
}

/** Most of these leave the text valid, since only then is there a right answer to hold the scanner to. */
const MUTATIONS = [
  (random, text) => [placeOf(random, text, /\s+/g), pick(random, SPACES)],
  (random, text) => [
    placeOf(random, text, /(?<=^(?:[a-z]+ ){0,3}[\w$]+)\b\s?/gm),
    pick(random, [...SPACES, ...COMMENTS]),
  ],
  (random, text) => [placeOf(random, text, /\b/g), pick(random, [...SPACES, ...COMMENTS])],
  (random, text) => [
    placeOf(random, text, /^(?=[a-z])/gm),
    pick(random, STATEMENTS) + pick(random, ["\n", ";"]),
  ],
  (random, text) => [placeOf(random, text, /;$/gm), ""],
  (random, text) => [
    placeOf(random, text, /(?<=(?:class|type|interface|const|function) )\w+/g),
    pick(random, ["type", "é", "\\u0061", "async", "of", "module"]),
  ],
  (random, text) => [placeOf(random, text, /\b/g), pick(random, TOKENS)],
  (random, text) => [placeOf(random, text, /\w+|\S/g), ""],
];

function mutate(random, text) {
  for (let left = 1 + random(4); left > 0; left--) {
    const [{ 0: old, index }, inserted] = pick(random, MUTATIONS)(random, text);
    text = text.slice(0, index) + inserted + text.slice(index + old.length);
  }
  return text;
}

module.exports = { mutate, pick, randomFrom, realSources };
