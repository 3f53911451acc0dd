// Ways to declare a variant. Each field has a string of its own as both type and value, so a payload shows where it came from.
const text = JSON.stringify;
const members = (fields) =>
  fields.map(({ name, type, optional }) => `${name}${optional ? "?" : ""}: ${type};`).join(" ");
const literalOf = (fields) => `{ ${fields.map(({ name, value }) => `${name}: ${value}`).join(", ")} }`;
const asClass = (fields, getters) =>
  fields
    .map(({ name, type, value, optional }) =>
      getters && !optional
        ? `get ${name}(): ${type} { return ${value}; }`
        : `${name}${optional ? "?" : ""}: ${type} = ${value};`,
    )
    .join(" ");

/** Each gives the declaration of the type `N`. A class makes its own values. */
const FORMS = {
  alias: (N, fields) => `type ${N} = { ${members(fields)} };`,
  interface: (N, fields) => `interface ${N} { ${members(fields)} }`,
  inherited: (N, [tag, ...rest]) =>
    `interface ${N}Base { ${members(rest)} } interface ${N} extends ${N}Base { ${members([tag])} }`,
  merged: (N, [tag, ...rest]) => `interface ${N} { ${members([tag])} } interface ${N} { ${members(rest)} }`,
  intersection: (N, [tag, ...rest]) => `type ${N} = { ${members([tag])} } & { ${members(rest)} };`,
  generic: (N, [tag, ...rest]) =>
    `type ${N}Of<K> = { ${tag.name}: K; ${members(rest)} }; type ${N} = ${N}Of<${tag.type}>;`,
  omitted: (N, fields) =>
    fields.some(({ name }) => name === "payload")
      ? `type ${N} = Readonly<{ ${members(fields)} }>;`
      : `type ${N} = Omit<{ ${members(fields)} payload: 0 }, "payload">;`,
  copied: (N, fields) => `type ${N} = Copy<{ ${members(fields)} }>;`,
  conditional: (N, fields) => `type ${N} = Only<{ ${members(fields)} } | string>;`,
  inferred: (N, fields) => `type ${N} = Inside<[{ ${members(fields)} }]>;`,
  queried: (N, fields) => `const ${N}Sample = ${literalOf(fields)} as const; type ${N} = typeof ${N}Sample;`,
  computed: (N, [tag, ...rest]) =>
    `const ${N}Keys = Object.freeze({ ${rest.map(({ name }) => `${name}: ${text(name)}`).join(", ")} } as const); ` +
    `type ${N} = { ${members([tag, ...rest.map((field) => ({ ...field, name: `[${N}Keys.${field.name}]` }))])} };`,
  class: (N, fields) => `class ${N} { ${asClass(fields)} }`,
  getters: (N, [tag, ...rest]) => `class ${N} { ${asClass([tag])} ${asClass(rest, true)} }`,
  subclass: (N, [tag, ...rest]) =>
    `class ${N}Base { ${asClass(rest)} } class ${N} extends ${N}Base { ${asClass([tag])} }`,
  private: (N, fields) =>
    `class ${N} { ${asClass(fields)} ${fields.some(({ name }) => name === "value") ? "" : 'private value = "private";'} }`,
  error: (N, fields) => `class ${N} extends Error { ${asClass(fields)} }`,
};
const CLASSES = ["class", "getters", "subclass", "private", "error"];

const PRELUDE = [
  "type Id<T> = T;",
  "type Keys<T> = keyof T;",
  "type Copy<T> = { [K in Keys<T>]: T[K] };",
  "type Only<T> = Id<T> extends string ? never : T;",
  "type Inside<T> = T extends [infer Item] ? Item : never;",
].join(" ");

const TAGS = ["Text", "list", "Pair", "none"];

function variant(random, N, tagField, tag, style) {
  const names =
    { wrapped: ["value"], named: [tag], direct: ["data"] }[style] ??
    [tag, tag.toLowerCase(), "value", "payload", "data"].filter(() => random.chance(0.3));
  const fields = [...new Set(names)].map((name) => {
    const value = text(`${N}.${name}`);
    return { name, type: value, value, optional: random.chance(0.1) };
  });
  const form = random.pick(Object.keys(FORMS));
  const isShared = form !== "queried" && random.chance(0.08);
  const all = [
    { name: tagField, type: isShared ? `${text(tag)} | ${text(`${tag}2`)}` : text(tag), value: text(tag) },
    ...fields,
  ];
  return {
    name: N,
    tags: isShared ? [tag, `${tag}2`] : [tag],
    declaration: FORMS[form](N, all),
    literal: literalOf(all),
    make: CLASSES.includes(form) ? `new ${N}()` : `(${literalOf(all)} as ${N})`,
  };
}

/** A union named `U`, whose other names start with that. */
function union(random, U) {
  const tagField = random.pick(["kind", "kind", "type", "_tag"]);
  const style = random.pick(["wrapped", "named", "direct", "mixed", "mixed"]);
  const variants = TAGS.slice(0, 2 + random.below(3)).map((tag, at) =>
    variant(random, `${U}v${at}`, tagField, tag, style),
  );
  const declarations = [
    ...variants.map(({ declaration }) => declaration),
    `type ${U} = ${variants.map(({ name }) => name).join(" | ")};`,
  ];
  return { name: U, tagField, variants, declarations: declarations.join(" ") };
}

module.exports = { PRELUDE, union };
