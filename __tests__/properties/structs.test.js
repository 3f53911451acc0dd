const { join } = require("node:path");
const fc = require("fast-check");
const { allHosts, ROOT } = require("../support/hosts");
const { runModule } = require("../support/run");

const filename = join(ROOT, ".tmp/struct.ts");
const VALUES = ["0", '""', "false", "null", "L(1)", "L([2])", "outer", "(outer += 1)"];
const KINDS = [
  "required",
  "required",
  "optional",
  "default",
  "reading",
  "escaping",
  "skip",
  "flag",
  "repeat",
  "collect",
  "repeat default",
  "shared",
  "start",
];

const field = fc.record({
  kind: fc.constantFrom(...KINDS),
  into: fc.boolean(),
  rename: fc.boolean(),
  calls: fc.array(
    fc.record({ value: fc.constantFrom(...VALUES), maybe: fc.constantFrom(0, 0, 1, 2), at: fc.nat(50) }),
    { minLength: 1, maxLength: 3 },
  ),
  used: fc.boolean(),
});
const structs = fc.record({
  fields: fc.oneof(
    { weight: 6, arbitrary: fc.array(field, { minLength: 1, maxLength: 7 }) },
    fc.array(field, { minLength: 19, maxLength: 22 }),
  ),
  options: fc.subarray([
    'prefix: "with"',
    'kind: "mutable"',
    "freeze: true",
    "finish: v => [L(7), v]",
    'validate: v => (L(8), v.f0 === 0 ? "zero" : undefined)',
    "error: p => new RangeError(p.join())",
  ]),
});

function rulesOf({ kind, into, rename }, index) {
  const hasSetter = kind !== "skip" && kind !== "start";
  const own = {
    default: `default: () => ${index % 2 ? "[outer]" : `L("default ${index}")`}`,
    reading: `default: f => L([${index > 0 ? `f.f${index - 1}` : ""}])`,
    escaping: "default: f => L(Object.entries(f))",
    skip: "skip: () => (outer += 10)",
    flag: "flag: true",
    repeat: `repeat: "f${index}", max: 3`,
    collect: `repeat: "f${index}", collect: items => L({ items })`,
    "repeat default": `repeat: "f${index}", default: () => L(["none"])`,
  }[kind];
  return [
    own,
    into && kind !== "skip" && kind !== "flag" && "into: v => L({ v })",
    rename && hasSetter && `rename: "set${index}"`,
  ]
    .filter(Boolean)
    .join(", ");
}

function callsOf({ kind, rename, calls, used }, index, prefix) {
  if (kind === "skip" || kind === "start" || (kind !== "required" && !used)) return [];
  const setter = rename ? `set${index}` : prefix ? `withF${index}` : `f${index}`;
  const repeats = /repeat|collect/.test(kind);
  return calls.slice(0, repeats ? 3 : 1).map(({ value, maybe, at }) => {
    if (!maybe || repeats || kind === "required" || kind === "flag")
      return { at, text: `.${setter}(${kind === "flag" ? "" : value})` };
    return {
      at,
      text: `.maybe${setter[0].toUpperCase()}${setter.slice(1)}(${maybe === 1 ? value : "L(undefined)"})`,
    };
  });
}

function render({ fields, options }) {
  const named = (kind) => fields.flatMap((item, index) => (item.kind === kind ? [index] : []));
  const chain = fields
    .flatMap((item, index) => callsOf(item, index, options.includes('prefix: "with"')))
    .sort((a, b) => a.at - b.at)
    .map(({ text }) => text)
    .join("");
  const start = named("start").reverse();
  const call = `.builder(${start.map((index) => fields[index].calls[0].value)})${chain}.build()`;
  return `import { defineStruct } from "enum-forward/macro";
    export let log: unknown[] = [], outer = 0;
    const L = (value: any) => (log.push(value), value);
    export const reset = () => { log = []; outer = 0; };
    interface T { ${fields.map(({ kind }, index) => `f${index}${kind === "optional" ? "?" : ""}: any;`).join(" ")} }
    const T = defineStruct<T>()({ ${options.map((option) => `${option}, `).join("")}start: [${start.map((index) => `"f${index}"`)}],
      defaults: () => ({ ${named("shared").map((index) => `f${index}: L("shared ${index}")`)} }),
      fields: { ${fields.map((item, index) => `f${index}: { ${rulesOf(item, index)} }`)} } });
    const alias = T;
    export const folded = () => T${call};
    export const generated = () => alias${call};
    export const shadowed = (outer: number, L: any) => [outer, T${call}];
    export const alsoShadowed = (outer: number, L: any) => [outer, alias${call}];`;
}

function observe(module, name) {
  module.reset();
  const shown = (value) => JSON.stringify(value, (_, inner) => (inner === undefined ? "(undefined)" : inner));
  try {
    const value = module[name](100, (given) => given);
    return shown([value, Object.isFrozen(value), module.log, module.outer]);
  } catch (error) {
    if (!error.message.includes("zero")) throw error;
    return shown([error.name, error.message, module.log]);
  }
}

test.each([
  ["text", 400],
  ["babel", 40],
  ["swc 1.16, minified", 40],
  ["swc 1.15", 40],
])("a folded chain and the generated builder agree through %s", (host, numRuns) => {
  const property = fc.property(structs.map(render), (source) => {
    const code = allHosts[host](source, filename);
    if (host === "text") expect(code).not.toContain("T.builder(");
    const module = runModule(code, filename);
    expect(observe(module, "folded")).toBe(observe(module, "generated"));
    expect(observe(module, "shadowed")).toBe(observe(module, "alsoShadowed"));
  });
  fc.assert(property, { seed: 5, numRuns });
});
