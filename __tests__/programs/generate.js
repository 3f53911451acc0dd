const fc = require("fast-check");

/**
 * A program is drawn as a tree of plain choices, which shrinks well, and is then read as code in
 * context: what a choice means depends on the names in scope and on whether `await` or `yield` is allowed.
 */
const tree = (depth) =>
  fc.record({
    choice: fc.noBias(fc.nat(9999)),
    parts:
      depth === 0
        ? fc.constant([])
        : fc.array(fc.oneof({ weight: 1, arbitrary: LEAF }, { weight: 2, arbitrary: tree(depth - 1) }), {
            minLength: 0,
            maxLength: 4,
          }),
  });
const LEAF = fc.record({ choice: fc.noBias(fc.nat(9999)), parts: fc.constant([]) });

const part = (node, index) =>
  node.parts[index] ?? { choice: (node.choice * 31 + index * 17 + 7) % 10007, parts: [] };
const choose = (node, options, salt = 1) => options[Math.floor(node.choice / salt) % options.length];

/** `payloads` and `numbers` are the names in scope of each type, and `x` and `y` may be shadowed. */
const TOP = { payloads: ["s"], numbers: ["n", "_result"], shapes: ["x", "y"], constants: ["c"] };

function binding(scope, name, kind) {
  const without = (names) => names.filter((other) => other !== name);
  const next = {
    ...scope,
    payloads: without(scope.payloads),
    numbers: without(scope.numbers),
    shapes: without(scope.shapes),
    constants: without(scope.constants),
  };
  return { ...next, [kind]: [...next[kind], name] };
}

const inFunction = (scope, more) => ({ ...scope, awaits: false, yields: false, inLoop: false, ...more });

/** What an iterator looks at when it is closed: every variable that a result could be assigned to. */
const peek = (scope) => `[${scope.numbers.join(", ")}].join()`;

function subject(node, scope) {
  const shape = scope.shapes.length > 0 ? choose(node, scope.shapes, 13) : "next()";
  const e = () => expression(part(node, 0), scope);
  return choose(node, [
    () => shape,
    () => shape,
    () => "next()",
    () => "numbered()",
    () => `(${e()}, ${shape})`,
    () => (scope.shapes.length > 0 ? `(${shape} = next())` : shape),
    () => (scope.awaits ? "await next()" : scope.yields ? "((yield 0, next()) as U)" : `${shape}!`),
    () => `(${e()} ? ${shape} : next())`,
  ])();
}

function callback(node, scope) {
  const name = choose(node, ["s", "s", "t", "x", "n"], 11);
  const inner = inFunction(binding(scope, name, "payloads"));
  const e = (within = inner) => expression(part(node, 0), within);
  const body = (within = inner) => `{ ${statements(node, within)} }`;
  return choose(node, [
    () => `${name} => ${e()}`,
    () => `${name} => ${name}.m(${e()})`,
    () => `${name} => ${name}.id + ${e()}`,
    () => `${name} => ${body()}`,
    () => `${name} => { ${statement(part(node, 1), inner)} return ${e()}; }`,
    () => `() => ${e(inFunction(scope))}`,
    () => `({ id }) => id + ${e(inFunction(binding(scope, "id", "numbers")))}`,
    () => `({ id: n = 1 }) => H({ n, v: ${e(inFunction(binding(scope, "n", "numbers")))} })`,
    () => `${name} => (later.push(() => ${name}.id), ${e()})`,
    () => `${name} => (${name} = payload(${name}.id + 1), ${name}.m(${e()}))`,
    () => `function (${name}) ${body({ ...inner, self: false })}`,
    () => `${name} => { var v = ${e()}; return v; }`,
    () => `function (this: void) { return ${e(inFunction(scope, { self: false }))}; }`,
    () => `function (this: void, ${name}) { return ${name}.m(${e({ ...inner, self: false })}); }`,
    () => `${name} => { for (const item of items(() => ${peek(inner)})) return ${e()}; return 0; }`,
    () => "callback()",
    () => "named",
  ])();
}

function macro(node, scope) {
  const e = (index) => expression(part(node, index), scope);
  const x = () => subject(part(node, 0), scope);
  const f = (index) => callback(part(node, index), scope);
  const arms = () => {
    const text = x();
    const [a, b] = text === "numbered()" ? ["0", "[Five]"] : ["A", '["B"]'];
    return `match(${text}, { ${b}: ${f(1)}, _: rest => rest.value.m(${expression(part(node, 3), inFunction(scope))}), ${a}: ${f(2)} })`;
  };
  const inCascade = (index) => expression(part(node, index), inFunction(scope));
  return choose(
    node,
    [
      () => `fc(${x()}, ${f(1)})`,
      () => `fc(${x()}, ${f(1)})`,
      () => `fc(${x()}, ${f(1)}, { inline: false })`,
      () => `fc(${e(2)} > 3 ? ${x()} as U : null, ${f(1)}, { optional: true })`,
      () => `fc(${x()}).m(${e(1)}, ${e(2)})`,
      arms,
      arms,
      () => `asDyn(${x()}).m(${e(1)})`,
      () => `H(builder<Foo>().z(${e(0)}).a(${e(1)}).build())`,
      () => `H(builder<Foo>().a(${e(0)}).maybeB(${e(1)} > 2 ? 1 : undefined).z(${e(2)}).build())`,
      () => `H((builder<Foo>().z(${e(0)}) as any).a(${e(1)}).build())`,
      () => `H(Job.builder().item(${e(0)}).size(${e(1)}).item(${e(2)}).build())`,
      () => `H(Job.builder().maybeFirst(${e(0)}).size(${e(1)}).build())`,
      () => `U.m(U.B(payload(${e(0)})), ${e(1)})`,
      () => `cascade((${e(0)}, o), r => r.f(${inCascade(1)}).f(${inCascade(2)})).p`,
      () => `(cascade((${e(0)}, o.api), r => r.open(${inCascade(1)}).send(${inCascade(2)})), 1)`,
      () => `match(${x()}, { _: () => o.f })(${e(1)})`,
      () => `+isLoaded((${e(0)}, o), "rel.deep", "list")`,
    ],
    3,
  )();
}

function leaf(node, scope) {
  const pick = (names, otherwise) => (names.length > 0 ? choose(node, names, 23) : otherwise);
  const number = pick(scope.numbers, "o.p");
  return choose(node, [
    String(node.choice % 5),
    number,
    number,
    pick(scope.constants, "1"),
    `${number}++`,
    `L(${node.choice % 100}, 2)`,
    `${pick(scope.payloads, "payload(1)")}.id`,
    "o.p",
    scope.self ? "this.v" : "0",
    scope.self ? "arguments.length" : "3",
    "(o = object(), 1)",
    "(o.f = object().f.bind({ name: 'other' }), 1)",
    "o.list.push(1)",
    scope.shapes.length > 0 ? `(${pick(scope.shapes)} = next(), 1)` : "4",
  ]);
}

function expression(node, scope) {
  if (node.parts.length === 0)
    return node.choice % 7 === 0 && !scope.spent ? macro(node, { ...scope, spent: true }) : leaf(node, scope);
  if (node.choice % 3 === 0) return macro(node, scope);
  const [a, b, c] = [0, 1, 2].map((index) => () => expression(part(node, index), scope));
  const number = scope.numbers.length > 0 ? choose(node, scope.numbers, 97) : "o.p";
  const nested = (more) => expression(part(node, 0), inFunction(scope, more));
  return choose(
    node,
    [
      () => `(${a()} + 2 * ${b()})`,
      () => `(${a()} - ${b()})`,
      () => `(${a()} && ${b()})`,
      () => `(${a()} || ${b()})`,
      () => `(${a()} ?? ${b()})`,
      () => `(${a()} > 2 ? ${b()} : ${c()})`,
      () => `(${a()}, ${b()})`,
      () => `(-(${a()}))`,
      () => `(${number} = ${a()})`,
      () => `(${number} += ${a()})`,
      () => `(${number} ||= ${a()})`,
      () => `(o.p = ${a()})`,
      () => `(o[L(1, "p")] -= ${a()})`,
      () => `L(${a()}, ${b()})`,
      () => `o.f(${a()}, ${b()})`,
      () => `o.f(...o.list, ${a()})`,
      () => `o.api.user.get(${a()}, ${b()})`,
      () => `o.${choose(node, ["g", "own", "instance.m"], 101)}(${a()}, ${b()})`,
      () => `o[L(1, "g")](...items(), ${a()})`,
      () => `H({ [key]: ${a()} })`,
      () => `(o.missing?.(${a()}) ?? o?.f(${b()}))`,
      () => `new K(${a()}, ${b()}).v`,
      () => `H([${a()}, ...o.list, ${b()}])`,
      () => `H({ k: ${a()}, ...{ q: o.p }, [${b()}]: 1, o: ${c()} })`,
      () => `L(\`\${o}:\${${a()}}:\${${b()}}\`, 1)`,
      () => `[${a()}, 5][${b()} > 1 ? 0 : 1]`,
      () => `fail(${a()})`,
      () => (scope.awaits ? `(await ${a()})` : scope.yields ? `(yield ${a()})` : `(${a()} as number)`),
      () => `(() => ${nested()})()`,
      () => `((p = ${nested()}) => p)()`,
      () => `new (class { v = 1; w = ${nested({ self: false })}; })().w`,
      () => `(later.push(() => ${nested()}), 1)`,
    ],
    3,
  )();
}

function statements(node, scope) {
  return [0, 1].map((index) => statement(part(node, index), scope)).join(" ");
}

function statement(node, scope) {
  const [a, b] = [0, 1].map((index) => () => expression(part(node, index), scope));
  const number = scope.numbers.length > 0 ? choose(node, scope.numbers, 97) : "o.p";
  const direct = () => macro(node.parts[0] ?? node, { ...scope, spent: node.parts.length === 0 });
  const simple = [
    () => `L(0, ${a()});`,
    () => `${direct()};`,
    () => `${number} = ${a()};`,
    () => `${number} = ${direct()};`,
    () => `${number} += ${a()};`,
    () => `if (${a()} > 4) return ${b()};`,
    () => (scope.inLoop ? `if (${a()} > 3) ${choose(node, ["break", "continue"], 5)};` : `o.p *= ${a()};`),
  ];
  if (node.parts.length < 2) return choose(node, simple)();
  const inner = (index, within = scope) => statement(part(node, index), within);
  const loop = { ...binding(scope, "i", "constants"), inLoop: true };
  const declared = binding(scope, "d", "constants");
  const before = { ...scope, constants: scope.constants.filter((name) => name !== "d" && name !== "i") };
  // With no plugin either, SWC 1.15 misses a namespace's exports in the default of a declared name.
  const inDefault = { ...before, numbers: before.numbers.filter((name) => name !== "shared") };
  const early = (index) => expression(part(node, index), before);
  return choose(node, [
    ...simple,
    () => `{ const d = ${early(0)}; ${inner(1, declared)} L(2, d); }`,
    () => `{ let e = ${early(0)}, d = ${early(1)}; L(e, d); }`,
    () => `{ const { q = ${expression(part(node, 0), inDefault)} } = {} as any; L(3, q); }`,
    () => `if (${a()} > 2) ${inner(1)} else ${inner(2)}`,
    () => `for (let i = 0 * ${early(0)}; i < 2 && ${early(1)} !== 3; i++) ${inner(2, loop)}`,
    () => `for (const i of [1, ${early(0)}]) ${inner(1, loop)}`,
    () => `for (const i of items(() => ${peek(scope)})) ${inner(1, loop)}`,
    () => `{ const [d] = items(), e = ${early(0)}; L(d, e); }`,
    () =>
      scope.awaits
        ? `if (${a()} > 3) return fc(next(), () => { for (const item of items()) return thenable(item); });`
        : inner(0),
    () => `do ${inner(0, { ...scope, inLoop: true })} while (${b()} === -1e9);`,
    () =>
      scope.labelled
        ? inner(0)
        : `out: { ${inner(0, { ...scope, labelled: true })} if (${b()} > 2) break out; L(4, 4); }`,
    () => `switch (${a()} > 2) { case ${b()} > 2: ${inner(2)} default: ${inner(3)} }`,
    () => `try { ${inner(0)} } catch (error) { L(5, error.message); } finally { ${inner(1)} }`,
    () => `try { return ${a()}; } finally { L(6, ${number}); }`,
    () => `if (${a()} > 9) throw new Error(String(${b()}));`,
  ])();
}

module.exports = { expression, statement, TOP, tree };
