/** Declared at the top of every file. */
const SHARED_TYPES = `
interface Tags extends Array<string> {}
interface Inner { max: number }
interface Twin { max: number }
interface Box<T> { size: T }
const Inner = defineStruct<Inner>()({ derive: ["default"], fields: { max: { default: () => 9 } } });
const Box = defineStruct<Box<number>>()({ derive: ["default"], fields: { size: { default: () => 10 } } });
`;

const SHARED_SCHEMAS = [
  { name: "Inner", fields: [{ name: "max" }] },
  { name: "Box", fields: [{ name: "size" }] },
];

const ARRAY_COLLECTS = [
  { code: 'items => L("sort", items.sort())' },
  { code: 'items => L("convert", items.map(item => `(${item})`))' },
  { code: 'items => L("double", [...items, ...items])' },
  { code: '(items: number[]) => L("print", items.map(String))', takesOtherItems: true },
];

const list = (text) => ({
  text,
  kind: "array",
  zero: () => [],
  samples: ["[]", '["p", "q"]'],
  collects: ARRAY_COLLECTS,
});

/**
 * `kind` is the type's key in `on`, and `zero` its zero value. `samples` are values of it that a
 * class may have as initialisers, and `collects` the rules that make it from items.
 */
const FIELD_TYPES = [
  { text: "string", kind: "string", zero: () => "", samples: ['"s"', '""'] },
  { text: "string | undefined", kind: "string", zero: () => undefined, samples: ['"u"'] },
  { text: "number", kind: "number", zero: () => 0, samples: ["3", "-1"] },
  { text: "boolean", kind: "boolean", zero: () => false, samples: ["true", "false"] },
  { text: "boolean", kind: "boolean", zero: () => false, samples: ["true", "false"] },
  { text: '"a" | "b" | null', zero: () => null, samples: ['"a"', "null"] },
  { text: "any", zero: () => undefined, samples: ["1"] },
  list("string[]"),
  list("readonly string[]"),
  list("Tags"),
  {
    text: "Set<string>",
    zero: () => new Set(),
    samples: ["new Set()"],
    collects: [{ code: 'items => L("set", new Set(items))' }],
  },
  {
    text: "Map<string, number>",
    zero: () => new Map(),
    samples: ["new Map()"],
    collects: [
      { code: '(keys: string[]) => L("map", new Map(keys.map(key => [key, 1])))', takesOtherItems: true },
    ],
  },
  ...["Inner", "Readonly<Inner>"].map((text) => ({ text, zero: () => ({ max: 9 }) })),
  { text: "Readonly<Twin>", zero: () => ({ max: 0 }) },
  { text: "Box<number>", zero: () => ({ size: 10 }) },
  { text: "Box<string>", zero: () => ({ size: "" }) },
];

module.exports = { FIELD_TYPES, SHARED_SCHEMAS, SHARED_TYPES };
