// What docs/define-struct.md says of rules and setters' names. A field of the schema stands in for its type.
const FOR_ITEMS = ["repeat", "all", "min", "max", "collect"];
const EXCLUDES = {
  skip: ["default", "into", ...FOR_ITEMS, "flag", "rename", "overwritable", "getter"],
  flag: ["default", "into", ...FOR_ITEMS, "generic"],
  generic: FOR_ITEMS,
  overwritable: FOR_ITEMS,
  min: ["default"],
};

const clash = (a, b) => a === b || EXCLUDES[a]?.includes(b) || EXCLUDES[b]?.includes(a);
const capitalize = (text) => text[0].toUpperCase() + text.slice(1);

function rulesOf(field, options) {
  const own = Object.hasOwn(options.fields, field.name) ? options.fields[field.name] : {};
  const inForce = Object.keys(own).filter((name) => own[name] !== false);
  if (field.isShared) inForce.push("default");
  const general = Object.entries(options.on?.[field.kind] ?? {})
    .filter(([name]) => !options.start?.includes(field.name) || ["into", "default", "getter"].includes(name))
    .filter(([name]) => !inForce.some((other) => clash(name, other)));
  return { ...Object.fromEntries(general), ...own };
}

/** Each field with the rules that hold for it. */
function resolveFields(schema, options) {
  const { prefix = "", suffix = "", start = [] } = options;
  const affixed = (stem) => prefix + (prefix ? capitalize(stem) : stem) + suffix;
  const settable = schema.fields.filter(({ isInherited }) => !(isInherited && options.instance));
  return settable.map((field) => {
    const rules = rulesOf(field, options);
    const zero = field.optional ? undefined : Object.assign(() => field.zero(), { text: "true" });
    const computed = rules.default === true ? zero : (rules.default ?? rules.skip);
    const hasValue = options.instance || computed || field.isShared || rules.repeat || rules.flag;
    const required = !(field.optional || hasValue);
    const hasSetter = !rules.skip && !start.includes(field.name);
    const setter = hasSetter && (rules.rename ?? affixed(rules.repeat ?? field.name));
    const maybeSetter =
      hasSetter && !required && !rules.repeat && !rules.flag && `maybe${capitalize(setter)}`;
    const allSetter = rules.all && affixed(rules.all);
    const getter = rules.getter && `get${capitalize(field.name)}`;
    // A rule of the field's own hides `defaults`.
    const isShared = field.isShared && !rules.default;
    return { ...field, ...rules, computed, required, setter, maybeSetter, allSetter, getter, isShared };
  });
}

module.exports = { resolveFields };
