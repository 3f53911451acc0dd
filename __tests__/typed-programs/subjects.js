// Ways for a value to reach a macro. `use(subject)` is the call, and `added` a field that a guard or a subtype may bring.
const plain = (body) => (given) => ({ code: `function ${given.f}(x: ${given.U}) { ${body(given)} }` });

const guarded = (body) => (given) => {
  const { U, f, added } = given;
  const declarations = [
    `type ${U}More = ${U} & { ${added}: "added" };`,
    `function ${f}Is(x: ${U}): x is ${U}More { return "${added}" in x; }`,
    `const ${f}Infers = (x: ${U}) => ${f}Is(x);`,
    `function ${f}Assert(x: ${U}): asserts x is ${U}More {}`,
    `const ${f}Guards = { is: ${f}Is, pick: <T,>(guard: T) => guard };`,
  ];
  return { code: `${declarations.join(" ")} function ${f}(x: ${U}) { ${body(given)} throw 0; }`, adds: true };
};

const SUBJECTS = {
  parameter: plain(({ use }) => `return ${use("x")};`),
  upcast: (given) => ({ ...plain(({ use }) => `return ${use("x")};`)(given), adds: true }),
  afterCalls: plain(({ use }) => `String(x); if (Boolean(x)) JSON.stringify(x); return ${use("x")};`),
  constant: plain(({ use }) => `const box = { item: x }; const { item } = box; return ${use("item")};`),
  element: plain(({ use }) => `for (const item of [x]) return ${use("item")}; throw 0;`),
  callback: plain(({ use }) => `return [x].map(item => ${use("item")})[0];`),
  identity: plain(({ use }) => `const same = <T,>(value: T) => value; return ${use("same(x)")};`),
  hook: plain(({ use }) => `const useIt = () => ({ current: x }); return ${use("useIt().current")};`),
  overload: plain(
    ({ use, U }) =>
      `function get(key: string): 0; function get(key: number): ${U}; function get(key: unknown): unknown { return x; } return ${use("get(1)")};`,
  ),
  spread: plain(({ use }) => `const copy = { ...x }; return ${use("copy")};`),
  spreadMore: plain(
    ({ use, added }) => `const copy = { ...x, ${added}: "added" as const }; return ${use("copy")};`,
  ),
  rest: plain(({ use }) => `const { ...rest } = x; return ${use("rest")};`),
  satisfies: plain(({ use, U }) => `return ${use(`x satisfies ${U}`)};`),
  satisfiesWider: plain(
    ({ use, tagField, tags }) =>
      `const y = x satisfies ${tags.map((tag) => `{ ${tagField}: "${tag}" }`).join(" | ")}; return ${use("y")};`,
  ),
  indexed: plain(
    ({ use, U }) =>
      `const bus: { [key: \`in\${string}\`]: 0; [key: \`out\${string}\`]: ${U} } = { out1: x }; return ${use("bus.out1")};`,
  ),
  static: plain(
    ({ use, U }) => `class P { static item: ${U} = x } class Q extends P {} return ${use("Q.item")};`,
  ),
  optional: ({ f, U, use }) => ({
    code: `function ${f}(x?: ${U}) { return ${use("x", "nullable")}; }`,
    more: ["undefined"],
  }),
  nullable: ({ f, U, use }) => ({
    code: `function ${f}(x: ${U} | null) { return ${use("x", "nullable")}; }`,
    more: ["null"],
  }),
  literals: ({ f, U, use }) => ({
    code: `function ${f}(x: ${U} | "idle" | 7) { return ${use("x", "literals")}; }`,
    more: ['"idle"', "7"],
  }),
  choice: ({ f, variants, use }) => ({
    code: `function ${f}(at: number) { const x = ${variants.map(({ literal }, at) => (at < variants.length - 1 ? `at === ${at} ? ${literal} as const : ` : `${literal} as const`)).join("")}; return ${use("x", "single")}; }`,
    values: variants.map((_, at) => String(at)),
  }),
  list: ({ f, variants, use }) => ({
    code: `function ${f}(at: number) { const all = [${variants.map(({ literal }) => `${literal} as const`).join(", ")}]; return ${use("all[at]", "single")}; }`,
    values: variants.map((_, at) => String(at)),
  }),
  generic: ({ f, U, use }) => ({
    code: `function ${f}<T extends ${U}>(x: T) { return ${use("x")}; }`,
    adds: "typed",
  }),
  genericField: ({ f, U, use }) => ({
    code: `function ${f}<T extends ${U}>(x: T) { const box: { item: T } = { item: x }; return ${use("box.item")}; }`,
    adds: "typed",
  }),
  guard: guarded(({ f, use }) => `if (${f}Is(x)) return ${use("x")};`),
  earlyExit: guarded(({ f, use }) => `if (!${f}Is(x)) throw 0; const y = x; return ${use("y")};`),
  inferredGuard: guarded(({ f, use }) => `if (${f}Infers(x)) return ${use("x")};`),
  hiddenGuard: guarded(({ f, use }) => `if (${f}Guards.pick(${f}Guards.is)(x)) return ${use("x")};`),
  aliasedGuard: guarded(
    ({ f, use }) => `const ok = ${f}Is(x); const fine = ok; if (fine) return ${use("x")};`,
  ),
  assertion: guarded(({ f, use }) => `${f}Assert(x); return (() => ${use("x")})();`),
  fieldGuard: guarded(
    ({ f, use }) =>
      `const box = { item: x }; if (${f}Is(box.item)) { const { item } = box; return ${use("item")}; }`,
  ),
  switchGuard: guarded(({ f, use }) => `switch (true) { case ${f}Is(x): return ${use("x")}; }`),
  filter: guarded(({ f, use }) => `for (const item of [x].filter(${f}Is)) return ${use("item")};`),
  find: guarded(
    ({ f, use }) => `const item = [x].find(each => ${f}Is(each)); if (item) return ${use("item")};`,
  ),
  every: guarded(({ f, use }) => `const all = [x]; if (all.every(${f}Is)) return ${use("all[0]")};`),
  otherGuard: guarded(
    ({ f, U, use }) => `const y: ${U} = x; const z = x; if (${f}Is(y)) return ${use("z")};`,
  ),
  in: guarded(({ added, use }) => `if ("${added}" in x) return ${use("x")};`),
};

module.exports = { SUBJECTS };
