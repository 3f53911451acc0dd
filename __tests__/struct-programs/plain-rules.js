// What docs/define-struct.md says of rules and setters' names. A field of the schema stands in for its type.
const EXCLUDES = {
  skip: ["default", "into", "repeat", "min", "max", "collect", "flag", "rename"],
  flag: ["default", "into", "repeat", "min", "max", "collect", "generic"],
  generic: ["repeat", "min", "max", "collect"],
  min: ["default"],
};

const clash = (a, b) => a === b || EXCLUDES[a]?.includes(b) || EXCLUDES[b]?.includes(a);
const capitalize = (text) => text[0].toUpperCase() + text.slice(1);

function rulesOf(field, options) {
  const own = Object.hasOwn(options.fields, field.name) ? options.fields[field.name] : {};
  const inForce = Object.keys(own).filter((name) => own[name] !== false);
  if (field.isShared) inForce.push("default");
  const general = Object.entries(options.on?.[field.kind] ?? {})
    .filter(([name]) => !options.start?.includes(field.name) || name === "into" || name === "default")
    .filter(([name]) => !inForce.some((other) => clash(name, other)));
  return { ...Object.fromEntries(general), ...own };
}

/** Each field with the rules that hold for it. */
function resolveFields(schema, options) {
  const { prefix = "", suffix = "", start = [] } = options;
  return schema.fields.map((field) => {
    const rules = rulesOf(field, options);
    const computed = rules.default ?? rules.skip;
    const required = !(field.optional || computed || field.isShared || rules.repeat || rules.flag);
    const stem = rules.repeat ?? field.name;
    const hasSetter = !rules.skip && !start.includes(field.name);
    const setter = hasSetter && (rules.rename ?? prefix + (prefix ? capitalize(stem) : stem) + suffix);
    const maybeSetter =
      hasSetter && !required && !rules.repeat && !rules.flag && `maybe${capitalize(setter)}`;
    return { ...field, ...rules, computed, required, setter, maybeSetter };
  });
}

module.exports = { resolveFields };
