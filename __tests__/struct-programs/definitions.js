// Random types with random options for `defineStruct`, all of which build.
const { FIELD_TYPES } = require("./field-types");
const { resolveFields } = require("./plain-rules");

const ODD_NAMES = ["content-type", "constructor", "toString", "__proto__", "then", "value", "_0"];

/** Source text among the options. Every other value is written as data. */
class Code {
  constructor(text) {
    this.text = text;
  }
}

const keyOf = (name) => (/^f\d+$/.test(name) ? name : `[${JSON.stringify(name)}]`);
const accessOf = (name) => (/^(f\d+|[a-z]+)$/.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`);

function print(value) {
  if (value instanceof Code) return value.text;
  if (typeof value !== "object" || Array.isArray(value)) return JSON.stringify(value);
  const members = Object.entries(value).map(
    ([key, inner]) => `${/^[a-z]+$/.test(key) && key !== "constructor" ? key : keyOf(key)}: ${print(inner)}`,
  );
  return `{ ${members.join(", ")} }`;
}

const sampleOf = (random, { samples = ["{ max: 1 }"] }) => random.pick(samples);

function intoRule(random, label) {
  const takesTwo = random.chance(0.3);
  const text = takesTwo
    ? `(a, b) => L("into ${label}", a + "+" + b)`
    : `a => L("into ${label}", "<" + a + ">")`;
  return Object.assign(new Code(text), { takesTwo });
}

const defaultRule = (random) => random.chance(0.25) || new Code();

function repeatRules(random, field) {
  const rules = { repeat: `item${field.index}` };
  if (field.kind !== "array" || random.chance(0.5)) {
    const { code, takesOtherItems } = random.pick(field.collects);
    rules.collect = new Code(code);
    field.takesOtherItems = takesOtherItems;
  }
  if (random.chance(0.5)) rules.all = `all${field.index}`;
  if (random.chance(0.3)) rules.default = defaultRule(random);
  else if (!field.isShared && random.chance(0.35)) rules.min = random.below(3);
  if (random.chance(0.3)) rules.max = 2 + random.below(2);
  return rules;
}

function ownRules(random, field, isStart, on) {
  if (field.isInherited) return {};
  const canBeComputed = !isStart && !field.isShared;
  if (canBeComputed && random.chance(0.08))
    return { skip: new Code(), ...(random.chance(0.2) && { generic: true }) };
  const rules = {};
  if (field.kind === "boolean" && random.chance(0.5)) rules.flag = canBeComputed && random.chance(0.5);
  if (!isStart && field.collects && random.chance(0.6)) Object.assign(rules, repeatRules(random, field));
  else if (!rules.flag && random.chance(0.3)) rules.default = defaultRule(random);
  if (!rules.flag && random.chance(0.2)) rules.into = intoRule(random, field.index);
  if (!rules.flag && !rules.repeat && random.chance(0.1)) rules.generic = random.chance(0.7);
  if (!isStart && !rules.repeat && random.chance(0.2)) rules.overwritable = random.chance(0.9);
  if (random.chance(0.25)) rules.getter = random.chance(0.9);
  // `on` would give every array the same setter.
  const wouldCollide = field.kind === "array" && on?.array?.repeat;
  if (!isStart && (wouldCollide || random.chance(0.15))) rules.rename = `set${field.index}`;
  return rules;
}

function generalRules(random) {
  const fallback = (value) =>
    new Code(random.pick([`() => L("on", ${value})`, `f => (L("on", f), ${value})`]));
  const choices = {
    string: [
      { into: intoRule(random, "on") },
      { default: fallback('"d"') },
      { default: fallback('"d"'), generic: true },
      { default: true, overwritable: true },
    ],
    number: [
      { default: fallback(4) },
      { skip: fallback(5) },
      { getter: true },
      { into: intoRule(random, "on") },
    ],
    boolean: [
      { flag: true },
      { flag: true, overwritable: true },
      { default: fallback(true) },
      { flag: false, default: fallback(true) },
    ],
    array: [{ default: fallback('["d"]') }, { repeat: "item" }, { repeat: "item", min: 1, max: 3 }],
  };
  return Object.fromEntries(
    random.some(Object.keys(choices), 0.6).map((kind) => [kind, random.pick(choices[kind])]),
  );
}

/** A `default` or `skip`, which may read any field that is not computed after it. */
function computedText(random, field, fields) {
  const readable = fields.filter(({ index, computed }) => index < field.index || !computed);
  const value = field.collects
    ? sampleOf(random, field)
    : random.pick([sampleOf(random, field), "outer", "(outer += 10)"]);
  const label = `"default ${field.index}"`;
  const forms = [`() => ${value}`, `() => L(${label}, ${value})`, `f => (L(${label}, f), ${value})`];
  if (readable.length === 0) return random.pick(forms);
  const { name } = random.pick(readable);
  return random.pick([
    ...forms,
    `f => (L(${label}, f${accessOf(name)}), ${value})`,
    `({ ${keyOf(name)}: read }) => (L(${label}, read), ${value})`,
    `function (this: void, f) { L(${label}, f${accessOf(name)}); return ${value}; }`,
    `f => (L(${label}, f.hasOwnProperty(${JSON.stringify(name)})), ${value})`,
  ]);
}

function randomFields(random, isClass, hasMembers) {
  const count = random.chance(0.05) ? 15 + random.below(6) : 1 + random.below(6);
  const odd = isClass ? [] : random.shuffled(ODD_NAMES);
  const fields = Array.from({ length: count }, (_, index) => {
    const type = random.pick(FIELD_TYPES);
    const name = (random.chance(0.08) && odd.pop()) || `f${index}`;
    const field = { ...type, name, index, optional: random.chance(0.3), isShared: random.chance(0.12) };
    if (!isClass || !type.samples || random.chance(0.4)) return field;
    const initialiser = sampleOf(random, type);
    return { ...field, initialiser, initial: new Function(`return ${initialiser}`) };
  });
  if (!hasMembers) return fields;
  const members = ["get first(): unknown { return this.f0; }", "read(): unknown { return this.f0; }"];
  return [
    ...fields,
    ...["first", "read"].map((name, at) => ({
      name,
      index: count + at,
      isInherited: true,
      member: members[at],
    })),
  ];
}

function declarationOf(random, { name, fields, isClass }) {
  const members = fields.map(
    (field) =>
      field.member ??
      `${isClass ? field.name : JSON.stringify(field.name)}${field.optional ? "?" : ""}: ${field.text}${field.initialiser ? ` = ${field.initialiser}` : ""};`,
  );
  const keyword = isClass ? "class" : "interface";
  const split = random.below(members.length);
  if (random.chance(0.25))
    return `${keyword} ${name}Base { ${members.slice(0, split).join(" ")} }\n${keyword} ${name} extends ${name}Base { ${members.slice(split).join(" ")} }`;
  return isClass || random.chance(0.7)
    ? `${keyword} ${name} { ${members.join(" ")} }`
    : `type ${name} = { ${members.join(" ")} };`;
}

function structOptions(random) {
  const all = {
    prefix: "with",
    suffix: "Set",
    kind: random.pick(["mutable", "mutable", "typestate"]),
    validate: new Code('value => (L("validate", value), value.f0 === 0 ? "zero" : undefined)'),
    error: new Code('problems => L("error", new RangeError(problems.join()))'),
    finish: new Code('value => L("finish", [value])'),
    names: random.pick([{ builder: "of" }, { build: "done" }, { builder: "of", build: "done" }]),
    freeze: random.chance(0.8),
  };
  return Object.fromEntries(random.some(Object.entries(all), 0.22));
}

/** The option `defaults`, in one of the forms that it can take, and the declarations that it needs. */
function sharedDefaults(random, name, shared, { fields, on, instance }) {
  const entries = shared.map((field) => `${keyOf(field.name)}: L("shared", ${sampleOf(random, field)})`);
  if (random.chance(0.5)) return { code: `() => ({ ${entries.join(", ")} })`, declarations: "" };
  const mayRepeat = (field) => Object.hasOwn(fields, field.name) && fields[field.name].repeat;
  for (const field of shared) {
    const canDoWithout = instance || (field.optional && !mayRepeat(field) && !on?.array?.repeat);
    field.mayLack = canDoWithout && !(field.name in Object.prototype) && random.chance(0.6);
  }
  const given = entries.filter((_, at) => !shared[at].mayLack || random.chance(0.5));
  const type = `{ ${shared.map((field) => `${JSON.stringify(field.name)}${field.mayLack ? "?" : ""}: unknown;`).join(" ")} }`;
  // The value has a key that its type does not show.
  const declarations = `function ${name}Defaults(): ${type} { return { f0: "hidden", ${given.join(", ")} }; }\n`;
  const forms = [`${name}Defaults`, `() => ${name}Defaults()`, `() => ({ ...${name}Defaults() })`];
  // SWC's spread for ES5 assigns, so it would lose such a key.
  const canSpread = shared.every((field) => field.name !== "__proto__");
  return { code: random.pick(canSpread ? forms : forms.slice(0, 2)), declarations };
}

/** The `schema` tells the plain implementation what the macro reads from the type. */
function randomDefinition(random, name) {
  const isClass = random.chance(0.25);
  const hasMembers = isClass && random.chance(0.3);
  const schema = { name, isClass, fields: randomFields(random, isClass, hasMembers) };
  const options = structOptions(random);
  if (random.chance(isClass ? 0.4 : 0.05))
    options.instance = new Code(
      isClass
        ? random.pick([`() => new ${name}()`, `() => L("instance", new ${name}())`])
        : '() => ({ f0: "own" })',
    );
  if (random.chance(0.4)) options.on = generalRules(random);
  const plain = schema.fields.filter(({ isInherited }) => !isInherited);
  if (random.chance(0.3)) options.start = random.shuffled(random.some(plain, 0.4)).map((field) => field.name);
  const rules = schema.fields.map((field) => [
    field.name,
    ownRules(random, field, options.start?.includes(field.name), options.on),
  ]);
  options.fields = Object.fromEntries(rules.filter(([, own]) => Object.keys(own).length > 0));
  const shared = schema.fields.filter(({ isShared }) => isShared);
  const { code, declarations = "" } = shared.length > 0 ? sharedDefaults(random, name, shared, options) : {};
  if (code) options.defaults = new Code(code);
  const fields = resolveFields(schema, options);
  for (const field of fields) if (field.computed) field.computed.text ??= computedText(random, field, fields);
  const canBeZero = options.instance
    ? fields.every(({ min }) => !min)
    : !hasMembers && fields.every(({ min, initial }) => !min || initial);
  options.derive = random.some(canBeZero ? ["default", "from"] : ["from"], 0.55);
  const listed = fields.filter(({ required, min, skip }) => required || min || (!skip && random.chance(0.5)));
  if (random.chance(0.3)) options.new = random.shuffled(listed).map((field) => field.name);
  const written = print(Object.fromEntries(random.shuffled(Object.entries(options))));
  const text = `${declarationOf(random, schema)}\n${declarations}export const ${name}s = defineStruct<${name}>()(${written});`;
  return { schema, options, fields, text };
}

module.exports = { accessOf, keyOf, randomDefinition, sampleOf };
